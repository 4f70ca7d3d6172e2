# Opens a version pull request while changesets are pending, and publishes once there are none.
# npm trusts this workflow by its file name, so renaming it stops publishing. See CONTRIBUTING.md.
name: Release
on: workflow_dispatch
concurrency: release
permissions:
  contents: read
jobs:
  thorough:
    uses: ./.github/workflows/ci.yml
    with:
      thorough: true
  release:
    needs: thorough
    if: github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pull-requests: write
      # npm exchanges this job's identity for a short-lived token, and signs the provenance with it.
      id-token: write
    steps:
      - uses: actions/checkout@v6
      # Trusted publishing needs npm 11.5.1 or later, which the latest Node 24 brings.
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          check-latest: true
          package-manager-cache: false
      - run: npm ci --ignore-scripts
      - uses: changesets/action@v1
        with:
          version: npm run release:version
          publish: npm run release
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
          NPM_CONFIG_PROVENANCE: 'true'

name: CI
on:
  push:
    branches: [main]
  pull_request:
  workflow_call:
    inputs:
      thorough:
        description: Draw more cases, and check the packed package, the git URL and the release script too
        type: boolean
        default: false
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    env:
      TAILRISK_THOROUGH: ${{ inputs.thorough && '1' || '' }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
          cache: npm
      # The runner has Chrome and Firefox. The tests also read the PDFs that those print.
      - run: sudo apt-get update && sudo apt-get install -y poppler-utils fonts-dejavu-core fonts-ipafont-gothic
      # The test of the release script needs an npm that knows trusted publishing.
      - run: npm install --global npm@11
      # These are the checks of .ci/run, less the conformance suite, whose market data are not in the repository.
      - run: npm ci --ignore-scripts
      - run: npm test
      - run: npm run lint
      - run: npm run docs
      - run: npm run test:bounds
      - run: npm run test:e2e
      - run: npm run test:install
      - run: npm run test:release
        if: inputs.thorough

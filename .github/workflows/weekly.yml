name: Weekly
on:
  schedule:
    - cron: '17 3 * * 1'
  workflow_dispatch:
permissions:
  contents: read
jobs:
  thorough:
    uses: ./.github/workflows/ci.yml
    with:
      thorough: true

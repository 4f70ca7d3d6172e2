name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      # As .ci/run, less the conformance suite, whose market data is not in the repository.
      - run: npm ci --ignore-scripts
      - run: npm test
      - run: npm run lint
      - run: npm run docs
      - run: npm run test:bounds
      - run: npm run test:e2e
      - run: npm run test:install

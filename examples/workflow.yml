name: tests
on: [push, pull_request]
jobs:
  test:
    strategy:
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true # egz-ref is a submodule, in vendor/
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - run: python -m pip install . ./vendor/egz-ref pytest
      - run: python -m pytest tests

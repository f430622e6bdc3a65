version: "2"
linters:
  default: standard
  enable: [copyloopvar, errorlint, gocyclo, intrange, lll, misspell, nilnesserr, unconvert, unparam, usetesting, wastedassign]
  settings:
    gocyclo: {min-complexity: 25}
    lll: {line-length: 120, tab-width: 4}
    misspell: {locale: UK, mode: restricted}
  exclusions:
    rules: [{path: _test\.go, linters: [lll]}]
issues: {max-issues-per-linter: 0, max-same-issues: 0}

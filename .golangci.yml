version: "2"
linters:
  default: standard
  enable: [errorlint, nilerr, unconvert, wastedassign]
  settings:
    staticcheck:
      # Messages may start with a proper name, and avo is made to be dot-imported.
      checks: [all, -ST1005, -ST1001, -QF1001]
  exclusions:
    presets: [std-error-handling]

version: "2"

run:
  build-tags: [cluster, portability]

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - forbidigo
    - gocheckcompilerdirectives
    - gocritic
    - godox
    - makezero
    - misspell
    - nilnesserr
    - nolintlint
    - reassign
    - revive
    - unconvert
    - usestdlibvars
    - wastedassign

  settings:
    depguard:
      rules:
        # Imports point one way: cmd, controllers, workers, api.
        api:
          files: ["${base-path}/api/**"]
          deny:
            - {pkg: chargesim.dev/chargesim/workers, desc: api is the lowest layer}
            - {pkg: chargesim.dev/chargesim/controllers, desc: api is the lowest layer}
        workers:
          files: ["${base-path}/workers/**", "${base-path}/internal/**"]
          deny:
            - {pkg: chargesim.dev/chargesim/controllers, desc: "controllers import workers, never the reverse"}
        # This covers the schemes' own files too, so no scheme imports another.
        schemes:
          files: ["$all", "!$test", "!${base-path}/workers/model/schemes.go"]
          deny:
            - {pkg: chargesim.dev/chargesim/workers/model/internal/scheme, desc: only the table in workers/model/schemes.go names a scheme}
        # The model is a state machine: its caller owns the disk, the network, the clock and the threads.
        model:
          files:
            - "${base-path}/workers/{engine,portable,roads,city,fleet,station,selection,relay,v2v,slots,mobilestorage,metrics,model}/**"
            # A new package in workers/internal counts as the model's, unless it is excepted here.
            - "${base-path}/workers/internal/**"
            - "!${base-path}/workers/internal/{mixed,scenariotest,searchresult,siting/survey,timeline,wallclock,zone}/**"
            - "!$test"
            - "!**/modeltest/**"
          deny:
            - {pkg: github.com/nats-io, desc: the model knows nothing of NATS}
            - {pkg: chargesim.dev/chargesim/workers/transport, desc: the model knows nothing of NATS}
            - {pkg: k8s.io/, desc: the model sees Kubernetes only through the types in api}
            - {pkg: sigs.k8s.io/, desc: the model sees Kubernetes only through the types in api}
            - {pkg: chargesim.dev/chargesim/workers/input, desc: the model touches no file}
            - {pkg: chargesim.dev/chargesim/workers/source, desc: the model touches no file}
            - {pkg: os, desc: the model touches no file}
            - {pkg: syscall, desc: the model touches no file}
            - {pkg: net, desc: the model touches no network}
            - {pkg: time, desc: "the model has no clock: use units.Time"}
            - {pkg: sync, desc: the model starts no goroutine}
            - {pkg: golang.org/x/sync, desc: the model starts no goroutine}
            - {pkg: gonum.org/, desc: "its results differ between CPUs: use workers/portable"}
            - {pkg: github.com/paulmach/orb/geo$, desc: "its results differ between CPUs: use workers/portable"}

    forbidigo:
      analyze-types: true
      forbid:
        - pattern: ^math\.(Exp|Exp2|Expm1|Log|Log2|Log10|Log1p|Pow|Cbrt|Hypot|Sincos|(Sin|Cos|Tan|Asin|Acos|Atan)h?|Atan2|Erfc?(inv)?|Gamma|Lgamma)$
          pkg: ^math$
          msg: "its result differs between CPUs: use workers/portable"
        - pattern: \.(NormFloat64|ExpFloat64)$
          pkg: ^math/rand
          msg: "it is built on math.Exp and math.Log, which differ between CPUs"

    gocritic:
      disabled-checks: [ifElseChain, singleCaseSwitch]

    nolintlint:
      require-explanation: true
      require-specific: true

    revive:
      rules:
        - name: context-keys-type
        - name: dot-imports
        - name: error-return
        - name: errorf
        - name: exported
          arguments: [disableStutteringCheck]
        - name: package-comments
        - name: range
        - name: receiver-naming
        - name: unreachable-code

  exclusions:
    presets: [std-error-handling]
    rules:
      # Reports and statistics tests may use the standard functions. Whatever feeds the model may not.
      - linters: [forbidigo]
        path-except: ^(internal|workers/(internal|engine|portable|roads|city|fleet|station|selection|relay|v2v|slots|mobilestorage|metrics|model|input|prepare))/
      - linters: [forbidigo]
        path: _test\.go$

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

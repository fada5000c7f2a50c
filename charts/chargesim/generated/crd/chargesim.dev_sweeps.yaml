---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: sweeps.chargesim.dev
spec:
  group: chargesim.dev
  names:
    categories:
    - chargesim
    kind: Sweep
    listKind: SweepList
    plural: sweeps
    singular: sweep
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .status.phase
      name: Phase
      type: string
    - jsonPath: .status.progress
      name: Progress
      type: string
    - jsonPath: .status.trials.total
      name: Trials
      type: integer
    - jsonPath: .status.trials.failed
      name: Failed
      type: integer
    - jsonPath: .status.workers
      name: Workers
      type: integer
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    - jsonPath: .status.digest
      name: Digest
      priority: 1
      type: string
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: Sweep runs variants of one scenario, each several times, and
          reports means with confidence intervals.
        properties:
          apiVersion:
            description: |-
              APIVersion defines the versioned schema of this representation of an object.
              Servers should convert recognized schemas to the latest internal value, and
              may reject unrecognized values.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#resources
            type: string
          kind:
            description: |-
              Kind is a string value representing the REST resource this object represents.
              Servers may infer this from the endpoint the client submits requests to.
              Cannot be updated.
              In CamelCase.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#types-kinds
            type: string
          metadata:
            type: object
          spec:
            description: Spec says what to vary. It can change at any time; only trials
              that are new then run.
            properties:
              axes:
                description: 'Axes are what varies. A point is one value from each.
                  Default: the template is the only point.'
                items:
                  description: 'Axis is one thing that varies: a field through values
                    or a range, or several fields through cases.'
                  properties:
                    cases:
                      description: Cases are named sets of changes to the template.
                      items:
                        description: Case is a named set of changes to the template.
                        properties:
                          name:
                            description: Name of the case in the results.
                            maxLength: 63
                            minLength: 1
                            type: string
                          set:
                            additionalProperties:
                              x-kubernetes-preserve-unknown-fields: true
                            description: Set maps paths in the template to their values
                              in this case.
                            type: object
                          unset:
                            description: Unset lists paths to remove from the template
                              in this case.
                            items:
                              type: string
                            maxItems: 64
                            type: array
                        required:
                        - name
                        type: object
                      maxItems: 1000
                      minItems: 1
                      type: array
                      x-kubernetes-list-map-keys:
                      - name
                      x-kubernetes-list-type: map
                    name:
                      description: Name heads the axis's column in the results.
                      maxLength: 63
                      minLength: 1
                      type: string
                    path:
                      description: |-
                        Path of a field in the template, such as stations[public].chargers[0].count. Brackets hold an
                        entry's name or its position from 0, or * for every entry.
                      maxLength: 256
                      minLength: 1
                      type: string
                    range:
                      description: Range of numbers or quantities that the field takes.
                      properties:
                        from:
                          anyOf:
                          - type: integer
                          - type: string
                          description: From is the first value.
                          x-kubernetes-int-or-string: true
                        step:
                          anyOf:
                          - type: integer
                          - type: string
                          description: 'Step is the distance between values. Default:
                            1 of the unit.'
                          x-kubernetes-int-or-string: true
                        to:
                          anyOf:
                          - type: integer
                          - type: string
                          description: To is the last value, if the steps reach it
                            exactly.
                          x-kubernetes-int-or-string: true
                      required:
                      - from
                      - to
                      type: object
                    values:
                      description: Values that the field takes.
                      items:
                        x-kubernetes-preserve-unknown-fields: true
                      maxItems: 10000
                      minItems: 1
                      type: array
                  required:
                  - name
                  type: object
                  x-kubernetes-validations:
                  - message: needs either path, with values or range, or cases
                    rule: has(self.path) != has(self.cases)
                  - message: at most one of the fields in [range cases] may be set
                    rule: (has(self.range)?1:0)+(has(self.cases)?1:0) <= 1
                maxItems: 16
                type: array
                x-kubernetes-validations:
                - message: names must differ
                  rule: self.all(a, self.exists_one(b, a.name == b.name))
              baseline:
                description: Baseline adds paired differences between each point and
                  the same point in the baseline's case.
                properties:
                  axis:
                    description: Axis is the name of an axis.
                    maxLength: 63
                    minLength: 1
                    type: string
                  case:
                    description: Case is the name of one of its cases, or one of its
                      values as text.
                    maxLength: 63
                    minLength: 1
                    type: string
                required:
                - axis
                - case
                type: object
              export:
                description: Export writes the result folder to a volume or a bucket.
                  The condition Exported says when it is there.
                properties:
                  s3:
                    description: S3 is a prefix in an S3-compatible bucket.
                    properties:
                      bucket:
                        description: Bucket must exist.
                        pattern: ^[a-z0-9][-.a-z0-9]{1,61}[a-z0-9]$
                        type: string
                      endpoint:
                        description: Endpoint is the server, such as https://s3.example.org.
                          The chart's exports.allowedURLs must allow it.
                        maxLength: 2048
                        pattern: ^https?://[^/?#@]+/?$
                        type: string
                      prefix:
                        description: 'Prefix is the folder in the bucket. Default:
                          the run''s name.'
                        maxLength: 512
                        type: string
                      region:
                        description: 'Region of the bucket. Default: the server is
                          asked.'
                        maxLength: 63
                        type: string
                      secretName:
                        description: SecretName names a Secret in the same namespace,
                          with the keys AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.
                        maxLength: 253
                        pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                        type: string
                    required:
                    - bucket
                    - endpoint
                    - secretName
                    type: object
                  volume:
                    description: Volume is a folder on a PersistentVolumeClaim.
                    properties:
                      claimName:
                        description: ClaimName is the name of the PersistentVolumeClaim,
                          in the same namespace.
                        maxLength: 253
                        pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                        type: string
                      path:
                        description: 'Path of the folder from the root of the volume.
                          Default: the run''s name.'
                        maxLength: 1024
                        type: string
                    required:
                    - claimName
                    type: object
                type: object
                x-kubernetes-validations:
                - message: exactly one of the fields in [volume s3] must be set
                  rule: (has(self.volume)?1:0)+(has(self.s3)?1:0) == 1
              objective:
                description: Objective names the best point.
                properties:
                  constraints:
                    description: Constraints that the best point must meet.
                    items:
                      description: |-
                        Constraint bounds the mean of a metric. A bound is a number in the metric's unit, such as 600 or
                        "0.8", or a quantity, such as 10m or 80%.
                      properties:
                        atLeast:
                          anyOf:
                          - type: integer
                          - type: string
                          description: AtLeast is the lower bound.
                          x-kubernetes-int-or-string: true
                        atMost:
                          anyOf:
                          - type: integer
                          - type: string
                          description: AtMost is the upper bound.
                          x-kubernetes-int-or-string: true
                        metric:
                          description: Metric is the name of the metric.
                          maxLength: 63
                          minLength: 1
                          type: string
                      required:
                      - metric
                      type: object
                      x-kubernetes-validations:
                      - message: at least one of the fields in [atMost atLeast] must
                          be set
                        rule: has(self.atMost)||has(self.atLeast)
                    maxItems: 16
                    type: array
                  maximize:
                    description: Maximize is the name of a metric, or of an axis of
                      numbers or quantities.
                    maxLength: 63
                    minLength: 1
                    type: string
                  minimize:
                    description: Minimize is the name of a metric, or of an axis of
                      numbers or quantities.
                    maxLength: 63
                    minLength: 1
                    type: string
                type: object
                x-kubernetes-validations:
                - message: exactly one of the fields in [minimize maximize] must be
                    set
                  rule: (has(self.minimize)?1:0)+(has(self.maximize)?1:0) == 1
              precision:
                description: Precision adds replications to each point until one metric
                  is known well enough.
                properties:
                  maxReplications:
                    description: MaxReplications is where a point stops in any case.
                    format: int32
                    maximum: 1000000
                    minimum: 2
                    type: integer
                  metric:
                    description: Metric is the name of the metric, such as meanQueueSeconds.
                    maxLength: 63
                    minLength: 1
                    type: string
                  within:
                    description: Within is the share of the mean that the half-width
                      of the 95% interval must not pass.
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: must be a percentage from 0% to 100%, such as 30%
                      rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?) ?%$')
                required:
                - maxReplications
                - metric
                - within
                type: object
              replications:
                description: |-
                  Replications is the number of runs at each point. Replication k, from 0, adds k to the seed, so it
                  has the same drivers and trips at every point. Default: 1.
                format: int32
                maximum: 1000000
                minimum: 1
                type: integer
              sample:
                description: 'Sample runs a Latin hypercube sample of the points.
                  Default: all of them.'
                properties:
                  points:
                    description: Points is the size of the sample.
                    format: int32
                    maximum: 100000
                    minimum: 1
                    type: integer
                  seed:
                    description: 'Seed picks the sample. Default: 0.'
                    format: int64
                    type: integer
                required:
                - points
                type: object
              siting:
                description: Siting takes the place of axes with a search for the
                  best stations to add to the template's.
                properties:
                  budget:
                    description: Budget is the most that all of it may cost.
                    maxLength: 20
                    type: string
                    x-kubernetes-validations:
                    - message: must be a number in quotes with up to six decimals,
                        such as '0.25'
                      rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                  candidates:
                    description: Candidates are the places where a station can be
                      built.
                    properties:
                      at:
                        description: At lists them. For its fields, run `kubectl explain
                          scenario.spec.stations.at`.
                        items:
                          properties:
                            east:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of length (m, km,
                                  mi), such as 200m or -1.2km
                                rule: self.matches('^-?[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                            lat:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a decimal number in quotes, such
                                  as '0.25'
                                rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                            lon:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a decimal number in quotes, such
                                  as '0.25'
                                rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                            node:
                              maxLength: 63
                              minLength: 1
                              type: string
                            north:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of length (m, km,
                                  mi), such as 200m or -1.2km
                                rule: self.matches('^-?[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                          type: object
                          x-kubernetes-validations:
                          - message: lon goes with lat, and east with north
                            rule: has(self.lon) == has(self.lat) && has(self.east)
                              == has(self.north)
                          - message: exactly one of the fields in [lon east node]
                              must be set
                            rule: (has(self.lon)?1:0)+(has(self.east)?1:0)+(has(self.node)?1:0)
                              == 1
                        maxItems: 1000
                        minItems: 1
                        type: array
                      columns:
                        description: Columns names the columns of a CSV file whose
                          headings are not recognised. For its fields, run `kubectl
                          explain scenario.spec.stations.columns`.
                        properties:
                          count:
                            type: string
                          crs:
                            maxLength: 63
                            type: string
                          east:
                            type: string
                          lat:
                            type: string
                          latLon:
                            type: string
                          lon:
                            type: string
                          lonLat:
                            type: string
                          name:
                            type: string
                          north:
                            type: string
                          power:
                            type: string
                          powerUnit:
                            enum:
                            - W
                            - kW
                            - MW
                            type: string
                        type: object
                      count:
                        description: Count spreads that many evenly over the roads.
                        format: int32
                        maximum: 4096
                        minimum: 1
                        type: integer
                      existing:
                        description: Existing adds the template's own stations, to
                          be enlarged.
                        type: boolean
                      from:
                        description: From is a list of places, in any form that a
                          station list can have. For its fields, run `kubectl explain
                          scenario.spec.carbon.from`.
                        properties:
                          configMap:
                            properties:
                              key:
                                maxLength: 253
                                pattern: ^[-._a-zA-Z0-9]+$
                                type: string
                              name:
                                maxLength: 253
                                pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                type: string
                            required:
                            - key
                            - name
                            type: object
                          encoding:
                            enum:
                            - GBK
                            - CP949
                            - Shift-JIS
                            type: string
                          file:
                            maxLength: 1024
                            minLength: 1
                            type: string
                          sha256:
                            maxLength: 64
                            type: string
                            x-kubernetes-validations:
                            - message: must be the 64 hex digits that sha256sum prints
                              rule: self.matches('^[0-9a-fA-F]{64}$')
                          upload:
                            maxLength: 1024
                            minLength: 1
                            type: string
                          url:
                            maxLength: 1024
                            type: string
                            x-kubernetes-validations:
                            - message: must start with https:// or http://
                              rule: self.matches('^https?://.')
                          volume:
                            properties:
                              claimName:
                                maxLength: 253
                                pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                type: string
                              path:
                                maxLength: 1024
                                minLength: 1
                                type: string
                            required:
                            - claimName
                            - path
                            type: object
                        type: object
                        x-kubernetes-validations:
                        - message: url and upload need sha256, so that every run reads
                            the same bytes
                          rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                        - message: exactly one of the fields in [file configMap volume
                            url upload] must be set
                          rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                            == 1
                      fromMap:
                        description: FromMap takes the car parks of the OpenStreetMap
                          map.
                        type: boolean
                      where:
                        additionalProperties:
                          type: string
                        description: 'Where keeps the rows that have these values
                          under these headings, as in {owner: council}. Default: all
                          rows.'
                        maxProperties: 8
                        minProperties: 1
                        type: object
                    type: object
                    x-kubernetes-validations:
                    - message: at most one of the fields in [count at from fromMap]
                        may be set
                      rule: (has(self.count)?1:0)+(has(self.at)?1:0)+(has(self.from)?1:0)+(has(self.fromMap)?1:0)
                        <= 1
                    - message: at least one of the fields in [count at from fromMap
                        existing] must be set
                      rule: has(self.count)||has(self.at)||has(self.from)||has(self.fromMap)||has(self.existing)
                  maxTrials:
                    description: 'MaxTrials bounds the simulations, those that judge
                      the winner afresh included. Default: 200.'
                    format: int32
                    maximum: 100000
                    minimum: 1
                    type: integer
                  options:
                    description: Options are what can be built. A candidate takes
                      at most one.
                    items:
                      description: BuildOption is one kind of station.
                      properties:
                        chargers:
                          description: Chargers that it has. For its fields, run `kubectl
                            explain scenario.spec.enlargements.chargers`.
                          items:
                            properties:
                              count:
                                format: int32
                                maximum: 2000
                                minimum: 1
                                type: integer
                              current:
                                enum:
                                - AC
                                - DC
                                type: string
                              efficiency:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: must be a percentage from 0% to 100%, such
                                    as 30%
                                  rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                    ?%$')
                              plugs:
                                maxLength: 48
                                type: string
                                x-kubernetes-validations:
                                - message: must be Type1, Type2, Type3, CCS, CHAdeMO,
                                    NACS or GBT, or several joined by +, such as Type2+CCS
                                  rule: self.matches('^(Type1|Type2|Type3|CCS|CHAdeMO|NACS|GBT)([+](Type1|Type2|Type3|CCS|CHAdeMO|NACS|GBT))*$')
                              power:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: must be more than zero
                                  rule: self.matches('[1-9]')
                                - message: needs a number and a unit of power (W,
                                    kW, MW), such as 62kW
                                  rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                            required:
                            - count
                            - power
                            type: object
                          maxItems: 16
                          minItems: 1
                          type: array
                        cost:
                          description: Cost of building one.
                          maxLength: 20
                          type: string
                          x-kubernetes-validations:
                          - message: must be a number in quotes with up to six decimals,
                              such as '0.25'
                            rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                        like:
                          description: |-
                            Like names an entry in the template's stations, which may have count: 0. A new station takes its site, tariff,
                            price, upkeep, hours and all else but its places and chargers.
                          maxLength: 63
                          type: string
                        name:
                          description: Name of the option in the results.
                          maxLength: 50
                          minLength: 1
                          type: string
                      required:
                      - chargers
                      - cost
                      - name
                      type: object
                    maxItems: 16
                    minItems: 1
                    type: array
                required:
                - budget
                - candidates
                - options
                type: object
              suspend:
                description: Suspend frees the pods and keeps the work done so far.
                  Set it back to false to resume.
                type: boolean
              template:
                description: Template is the scenario that the axes vary. Its execution
                  applies to the worker pods.
                properties:
                  arrivals:
                    description: Arrivals are drivers who appear at random times,
                      charge once and leave. For its fields, run `kubectl explain
                      scenario.spec.arrivals`.
                    items:
                      properties:
                        chargeTo:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: must be a percentage from 0% to 100%, such as
                              30%
                            rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                              ?%$')
                        classes:
                          items:
                            properties:
                              battery:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: must be more than zero
                                  rule: self.matches('[1-9]')
                                - message: needs a number and a unit of energy (Wh,
                                    kWh, MWh), such as 33.8kWh
                                  rule: self.matches('^[0-9]+([.][0-9]+)? ?(Wh|[kK][wW]h|MWh)$')
                              curve:
                                items:
                                  properties:
                                    charge:
                                      maxLength: 24
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must be a percentage from 0% to 100%,
                                          such as 30%
                                        rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                          ?%$')
                                    power:
                                      maxLength: 24
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must be more than zero
                                        rule: self.matches('[1-9]')
                                      - message: must be a percentage from 0% to 100%,
                                          such as 30%
                                        rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                          ?%$')
                                  required:
                                  - charge
                                  - power
                                  type: object
                                maxItems: 16
                                type: array
                              maxACPower:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: must be more than zero
                                  rule: self.matches('[1-9]')
                                - message: needs a number and a unit of power (W,
                                    kW, MW), such as 62kW
                                  rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                              maxPower:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: must be more than zero
                                  rule: self.matches('[1-9]')
                                - message: needs a number and a unit of power (W,
                                    kW, MW), such as 62kW
                                  rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                              name:
                                maxLength: 63
                                minLength: 1
                                type: string
                              plugs:
                                maxLength: 48
                                type: string
                                x-kubernetes-validations:
                                - message: must be Type1, Type2, Type3, CCS, CHAdeMO,
                                    NACS or GBT, or several joined by +, such as Type2+CCS
                                  rule: self.matches('^(Type1|Type2|Type3|CCS|CHAdeMO|NACS|GBT)([+](Type1|Type2|Type3|CCS|CHAdeMO|NACS|GBT))*$')
                              range:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: must be more than zero
                                  rule: self.matches('[1-9]')
                                - message: needs a number and a unit of length (m,
                                    km, mi), such as 200m, 193km or 120mi
                                  rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                              weight:
                                format: int32
                                minimum: 1
                                type: integer
                            required:
                            - name
                            type: object
                            x-kubernetes-validations:
                            - message: needs battery
                              rule: has(self.battery)
                          maxItems: 16
                          minItems: 1
                          type: array
                        count:
                          format: int32
                          minimum: 1
                          type: integer
                        energy:
                          properties:
                            distribution:
                              enum:
                              - Fixed
                              - Exponential
                              type: string
                            mean:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of energy (Wh,
                                  kWh, MWh), such as 33.8kWh
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(Wh|[kK][wW]h|MWh)$')
                          required:
                          - mean
                          type: object
                        initialCharge:
                          properties:
                            deviation:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            mean:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                          required:
                          - mean
                          type: object
                        name:
                          maxLength: 63
                          minLength: 1
                          type: string
                        overstay:
                          properties:
                            max:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                            min:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                          required:
                          - max
                          - min
                          type: object
                        parkFor:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        plugTime:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        profile:
                          properties:
                            byHour:
                              items:
                                format: int32
                                minimum: 0
                                type: integer
                              maxItems: 24
                              minItems: 24
                              type: array
                              x-kubernetes-validations:
                              - message: needs a weight above zero
                                rule: self.exists(w, w > 0)
                            column:
                              maxLength: 128
                              type: string
                            dateOrder:
                              enum:
                              - DayFirst
                              - MonthFirst
                              type: string
                            firstDay:
                              maxLength: 10
                              type: string
                              x-kubernetes-validations:
                              - message: must be a date in quotes, such as '2024-06-30'
                                rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                            from:
                              properties:
                                configMap:
                                  properties:
                                    key:
                                      maxLength: 253
                                      pattern: ^[-._a-zA-Z0-9]+$
                                      type: string
                                    name:
                                      maxLength: 253
                                      pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                      type: string
                                  required:
                                  - key
                                  - name
                                  type: object
                                encoding:
                                  enum:
                                  - GBK
                                  - CP949
                                  - Shift-JIS
                                  type: string
                                file:
                                  maxLength: 1024
                                  minLength: 1
                                  type: string
                                sha256:
                                  maxLength: 64
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be the 64 hex digits that sha256sum
                                      prints
                                    rule: self.matches('^[0-9a-fA-F]{64}$')
                                upload:
                                  maxLength: 1024
                                  minLength: 1
                                  type: string
                                url:
                                  maxLength: 1024
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must start with https:// or http://
                                    rule: self.matches('^https?://.')
                                volume:
                                  properties:
                                    claimName:
                                      maxLength: 253
                                      pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                      type: string
                                    path:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                  required:
                                  - claimName
                                  - path
                                  type: object
                              type: object
                              x-kubernetes-validations:
                              - message: url and upload need sha256, so that every
                                  run reads the same bytes
                                rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                              - message: exactly one of the fields in [file configMap
                                  volume url upload] must be set
                                rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                  == 1
                            periodLength:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                            timeColumn:
                              maxLength: 128
                              type: string
                            timeZone:
                              maxLength: 63
                              type: string
                            timesAre:
                              enum:
                              - Starts
                              - Ends
                              type: string
                            utcOffset:
                              maxLength: 6
                              type: string
                              x-kubernetes-validations:
                              - message: must be a sign, hours and minutes in quotes,
                                  such as '+01:00'
                                rule: self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')
                            where:
                              additionalProperties:
                                type: string
                              maxProperties: 8
                              minProperties: 1
                              type: object
                          type: object
                          x-kubernetes-validations:
                          - message: exactly one of the fields in [byHour from] must
                              be set
                            rule: (has(self.byHour)?1:0)+(has(self.from)?1:0) == 1
                        rate:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of rate (/s, /m, /h,
                              /d), such as 30/h
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?/(s|m|h|d)$')
                        rateByHour:
                          items:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: needs a number and a unit of rate (/s, /m,
                                /h, /d), such as 30/h
                              rule: self.matches('^[0-9]+([.][0-9]+)? ?/(s|m|h|d)$')
                          maxItems: 24
                          minItems: 24
                          type: array
                        speed:
                          properties:
                            max:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of speed (km/h,
                                  m/s, mph), such as 50km/h
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')
                            min:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of speed (km/h,
                                  m/s, mph), such as 50km/h
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')
                          required:
                          - max
                          - min
                          type: object
                        station:
                          maxLength: 63
                          minLength: 1
                          type: string
                      required:
                      - name
                      type: object
                      x-kubernetes-validations:
                      - message: at most one of the fields in [rateByHour profile]
                          may be set
                        rule: (has(self.rateByHour)?1:0)+(has(self.profile)?1:0) <=
                          1
                      - message: exactly one of the fields in [rate rateByHour] must
                          be set
                        rule: (has(self.rate)?1:0)+(has(self.rateByHour)?1:0) == 1
                      - message: exactly one of the fields in [energy classes] must
                          be set
                        rule: (has(self.energy)?1:0)+(has(self.classes)?1:0) == 1
                    maxItems: 256
                    type: array
                    x-kubernetes-validations:
                    - message: names must differ
                      rule: self.all(a, self.exists_one(b, a.name == b.name))
                  carbon:
                    description: Carbon is the grams of CO2 for a kWh from the grid.
                      For its fields, run `kubectl explain scenario.spec.carbon`.
                    properties:
                      byHour:
                        items:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be a decimal number in quotes, such as '0.25'
                            rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                        maxItems: 24
                        minItems: 24
                        type: array
                      column:
                        maxLength: 128
                        type: string
                      constant:
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be a decimal number in quotes, such as '0.25'
                          rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                      dateOrder:
                        enum:
                        - DayFirst
                        - MonthFirst
                        type: string
                      firstDay:
                        maxLength: 10
                        type: string
                        x-kubernetes-validations:
                        - message: must be a date in quotes, such as '2024-06-30'
                          rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                      from:
                        properties:
                          configMap:
                            properties:
                              key:
                                maxLength: 253
                                pattern: ^[-._a-zA-Z0-9]+$
                                type: string
                              name:
                                maxLength: 253
                                pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                type: string
                            required:
                            - key
                            - name
                            type: object
                          encoding:
                            enum:
                            - GBK
                            - CP949
                            - Shift-JIS
                            type: string
                          file:
                            maxLength: 1024
                            minLength: 1
                            type: string
                          sha256:
                            maxLength: 64
                            type: string
                            x-kubernetes-validations:
                            - message: must be the 64 hex digits that sha256sum prints
                              rule: self.matches('^[0-9a-fA-F]{64}$')
                          upload:
                            maxLength: 1024
                            minLength: 1
                            type: string
                          url:
                            maxLength: 1024
                            type: string
                            x-kubernetes-validations:
                            - message: must start with https:// or http://
                              rule: self.matches('^https?://.')
                          volume:
                            properties:
                              claimName:
                                maxLength: 253
                                pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                type: string
                              path:
                                maxLength: 1024
                                minLength: 1
                                type: string
                            required:
                            - claimName
                            - path
                            type: object
                        type: object
                        x-kubernetes-validations:
                        - message: url and upload need sha256, so that every run reads
                            the same bytes
                          rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                        - message: exactly one of the fields in [file configMap volume
                            url upload] must be set
                          rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                            == 1
                      periodLength:
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      plus:
                        maxLength: 20
                        type: string
                        x-kubernetes-validations:
                        - message: must be a number in quotes with up to six decimals,
                            such as '0.25'
                          rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                      timeColumn:
                        maxLength: 128
                        type: string
                      timeZone:
                        maxLength: 63
                        type: string
                      timesAre:
                        enum:
                        - Starts
                        - Ends
                        type: string
                      unit:
                        enum:
                        - PerKWh
                        - PerMWh
                        - CentsPerKWh
                        - GramsPerKWh
                        - KgPerKWh
                        - PoundsPerKWh
                        - KgPerMWh
                        - TonnesPerMWh
                        - PoundsPerMWh
                        type: string
                      where:
                        additionalProperties:
                          type: string
                        maxProperties: 8
                        minProperties: 1
                        type: object
                    type: object
                    x-kubernetes-validations:
                    - message: exactly one of the fields in [constant byHour from]
                        must be set
                      rule: (has(self.constant)?1:0)+(has(self.byHour)?1:0)+(has(self.from)?1:0)
                        == 1
                  controlInterval:
                    description: |-
                      ControlInterval is how long a message between a vehicle, a controller and a station takes at
                      least. Shards synchronize at most once per interval. From 100ms to 1h. Default: 5s, or 15m
                      where all demand is sessions, to which it makes no difference.
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                  districts:
                    description: 'Districts divide the map into areas, each with its
                      own controller. Default: one district. For its fields, run `kubectl
                      explain scenario.spec.districts`.'
                    properties:
                      areas:
                        items:
                          properties:
                            name:
                              maxLength: 63
                              minLength: 1
                              type: string
                            polygon:
                              items:
                                properties:
                                  east:
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: needs a number and a unit of length
                                        (m, km, mi), such as 200m or -1.2km
                                      rule: self.matches('^-?[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                                  lat:
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: must be a decimal number in quotes,
                                        such as '0.25'
                                      rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                                  lon:
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: must be a decimal number in quotes,
                                        such as '0.25'
                                      rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                                  node:
                                    maxLength: 63
                                    minLength: 1
                                    type: string
                                  north:
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: needs a number and a unit of length
                                        (m, km, mi), such as 200m or -1.2km
                                      rule: self.matches('^-?[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                                type: object
                                x-kubernetes-validations:
                                - message: lon goes with lat, and east with north
                                  rule: has(self.lon) == has(self.lat) && has(self.east)
                                    == has(self.north)
                                - message: exactly one of the fields in [lon east
                                    node] must be set
                                  rule: (has(self.lon)?1:0)+(has(self.east)?1:0)+(has(self.node)?1:0)
                                    == 1
                              maxItems: 256
                              minItems: 3
                              type: array
                          required:
                          - name
                          - polygon
                          type: object
                        maxItems: 64
                        minItems: 1
                        type: array
                        x-kubernetes-validations:
                        - message: names must differ
                          rule: self.all(a, self.exists_one(b, a.name == b.name))
                      count:
                        format: int32
                        maximum: 1024
                        minimum: 1
                        type: integer
                      from:
                        properties:
                          configMap:
                            properties:
                              key:
                                maxLength: 253
                                pattern: ^[-._a-zA-Z0-9]+$
                                type: string
                              name:
                                maxLength: 253
                                pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                type: string
                            required:
                            - key
                            - name
                            type: object
                          encoding:
                            enum:
                            - GBK
                            - CP949
                            - Shift-JIS
                            type: string
                          file:
                            maxLength: 1024
                            minLength: 1
                            type: string
                          sha256:
                            maxLength: 64
                            type: string
                            x-kubernetes-validations:
                            - message: must be the 64 hex digits that sha256sum prints
                              rule: self.matches('^[0-9a-fA-F]{64}$')
                          upload:
                            maxLength: 1024
                            minLength: 1
                            type: string
                          url:
                            maxLength: 1024
                            type: string
                            x-kubernetes-validations:
                            - message: must start with https:// or http://
                              rule: self.matches('^https?://.')
                          volume:
                            properties:
                              claimName:
                                maxLength: 253
                                pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                type: string
                              path:
                                maxLength: 1024
                                minLength: 1
                                type: string
                            required:
                            - claimName
                            - path
                            type: object
                        type: object
                        x-kubernetes-validations:
                        - message: url and upload need sha256, so that every run reads
                            the same bytes
                          rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                        - message: exactly one of the fields in [file configMap volume
                            url upload] must be set
                          rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                            == 1
                      limits:
                        items:
                          properties:
                            district:
                              maxLength: 63
                              minLength: 1
                              type: string
                            pooled:
                              type: boolean
                            power:
                              properties:
                                byHour:
                                  items:
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: needs a number and a unit of power
                                        (W, kW, MW), such as 62kW
                                      rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                  maxItems: 24
                                  minItems: 24
                                  type: array
                                column:
                                  maxLength: 128
                                  type: string
                                constant:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of power (W,
                                      kW, MW), such as 62kW
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                dateOrder:
                                  enum:
                                  - DayFirst
                                  - MonthFirst
                                  type: string
                                firstDay:
                                  maxLength: 10
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a date in quotes, such as '2024-06-30'
                                    rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                                from:
                                  properties:
                                    configMap:
                                      properties:
                                        key:
                                          maxLength: 253
                                          pattern: ^[-._a-zA-Z0-9]+$
                                          type: string
                                        name:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                      required:
                                      - key
                                      - name
                                      type: object
                                    encoding:
                                      enum:
                                      - GBK
                                      - CP949
                                      - Shift-JIS
                                      type: string
                                    file:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    sha256:
                                      maxLength: 64
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must be the 64 hex digits that sha256sum
                                          prints
                                        rule: self.matches('^[0-9a-fA-F]{64}$')
                                    upload:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    url:
                                      maxLength: 1024
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must start with https:// or http://
                                        rule: self.matches('^https?://.')
                                    volume:
                                      properties:
                                        claimName:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                        path:
                                          maxLength: 1024
                                          minLength: 1
                                          type: string
                                      required:
                                      - claimName
                                      - path
                                      type: object
                                  type: object
                                  x-kubernetes-validations:
                                  - message: url and upload need sha256, so that every
                                      run reads the same bytes
                                    rule: '!(has(self.url) || has(self.upload)) ||
                                      has(self.sha256)'
                                  - message: exactly one of the fields in [file configMap
                                      volume url upload] must be set
                                    rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                      == 1
                                peak:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of power (W,
                                      kW, MW), such as 62kW
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                periodLength:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of time (ms,
                                      s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                    rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                                timeColumn:
                                  maxLength: 128
                                  type: string
                                timeZone:
                                  maxLength: 63
                                  type: string
                                timesAre:
                                  enum:
                                  - Starts
                                  - Ends
                                  type: string
                                unit:
                                  enum:
                                  - W
                                  - kW
                                  - MW
                                  - Wh
                                  - kWh
                                  - MWh
                                  type: string
                                utcOffset:
                                  maxLength: 6
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a sign, hours and minutes in
                                      quotes, such as '+01:00'
                                    rule: self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')
                                where:
                                  additionalProperties:
                                    type: string
                                  maxProperties: 8
                                  minProperties: 1
                                  type: object
                              type: object
                              x-kubernetes-validations:
                              - message: from needs either unit or peak, to say what
                                  its numbers mean
                                rule: '!has(self.from) || has(self.unit) != has(self.peak)'
                              - message: exactly one of the fields in [constant byHour
                                  from] must be set
                                rule: (has(self.constant)?1:0)+(has(self.byHour)?1:0)+(has(self.from)?1:0)
                                  == 1
                          required:
                          - power
                          type: object
                        maxItems: 256
                        type: array
                    type: object
                    x-kubernetes-validations:
                    - message: at most one of the fields in [count areas from] may
                        be set
                      rule: (has(self.count)?1:0)+(has(self.areas)?1:0)+(has(self.from)?1:0)
                        <= 1
                  duration:
                    description: Duration is the simulated time, such as 12h.
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                  energyControl:
                    description: |-
                      EnergyControl keeps each site within its grid limit: its battery fills the gap, then its schedule says
                      which vehicles are slowed. When false, overloads happen and are measured. Default: true.
                    type: boolean
                  enlargements:
                    description: Enlargements add chargers to single stations, as
                      a search for sites may. For its fields, run `kubectl explain
                      scenario.spec.enlargements`.
                    items:
                      properties:
                        chargers:
                          items:
                            properties:
                              count:
                                format: int32
                                maximum: 2000
                                minimum: 1
                                type: integer
                              current:
                                enum:
                                - AC
                                - DC
                                type: string
                              efficiency:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: must be a percentage from 0% to 100%, such
                                    as 30%
                                  rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                    ?%$')
                              plugs:
                                maxLength: 48
                                type: string
                                x-kubernetes-validations:
                                - message: must be Type1, Type2, Type3, CCS, CHAdeMO,
                                    NACS or GBT, or several joined by +, such as Type2+CCS
                                  rule: self.matches('^(Type1|Type2|Type3|CCS|CHAdeMO|NACS|GBT)([+](Type1|Type2|Type3|CCS|CHAdeMO|NACS|GBT))*$')
                              power:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: must be more than zero
                                  rule: self.matches('[1-9]')
                                - message: needs a number and a unit of power (W,
                                    kW, MW), such as 62kW
                                  rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                            required:
                            - count
                            - power
                            type: object
                          maxItems: 16
                          minItems: 1
                          type: array
                        cost:
                          maxLength: 20
                          type: string
                          x-kubernetes-validations:
                          - message: must be a number in quotes with up to six decimals,
                              such as '0.25'
                            rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                        station:
                          maxLength: 1024
                          minLength: 1
                          type: string
                      required:
                      - chargers
                      - station
                      type: object
                    maxItems: 128
                    type: array
                  execution:
                    description: Execution says how the run is spread over pods. It
                      never changes the result.
                    properties:
                      checkpointEvery:
                        description: |-
                          CheckpointEvery is the wall-clock time between checkpoints, from which a run resumes after
                          losing a pod. Default: 1m.
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      nodeSelector:
                        additionalProperties:
                          type: string
                        description: NodeSelector limits the nodes that worker pods
                          run on.
                        type: object
                      pod:
                        description: Pod holds the labels, annotations, priority class,
                          service account and spreading of the worker pods.
                        properties:
                          annotations:
                            additionalProperties:
                              type: string
                            description: Annotations of the pods.
                            maxProperties: 64
                            type: object
                          labels:
                            additionalProperties:
                              type: string
                            description: Labels of the pods.
                            maxProperties: 64
                            type: object
                          priorityClassName:
                            description: PriorityClassName of the pods.
                            maxLength: 253
                            type: string
                          serviceAccountName:
                            description: ServiceAccountName of the pods. Its token
                              is never mounted.
                            maxLength: 253
                            type: string
                          spreadOver:
                            description: SpreadOver lists node labels, such as kubernetes.io/hostname,
                              over whose values the pods spread evenly if they can.
                            items:
                              maxLength: 317
                              type: string
                            maxItems: 4
                            type: array
                            x-kubernetes-list-type: set
                        type: object
                      resources:
                        description: 'Resources of each worker pod. Default: requests
                          that follow the size of the scenario.'
                        properties:
                          claims:
                            description: |-
                              Claims lists the names of resources, defined in spec.resourceClaims,
                              that are used by this container.

                              This field depends on the
                              DynamicResourceAllocation feature gate.

                              This field is immutable. It can only be set for containers.
                            items:
                              description: ResourceClaim references one entry in PodSpec.ResourceClaims.
                              properties:
                                name:
                                  description: |-
                                    Name must match the name of one entry in pod.spec.resourceClaims of
                                    the Pod where this field is used. It makes that resource available
                                    inside a container.
                                  type: string
                                request:
                                  description: |-
                                    Request is the name chosen for a request in the referenced claim.
                                    If empty, everything from the claim is made available, otherwise
                                    only the result of this request.
                                  type: string
                              required:
                              - name
                              type: object
                            type: array
                            x-kubernetes-list-map-keys:
                            - name
                            x-kubernetes-list-type: map
                          limits:
                            additionalProperties:
                              anyOf:
                              - type: integer
                              - type: string
                              pattern: ^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$
                              x-kubernetes-int-or-string: true
                            description: |-
                              Limits describes the maximum amount of compute resources allowed.
                              More info: https://kubernetes.io/docs/concepts/configuration/manage-resources-containers/
                            type: object
                          requests:
                            additionalProperties:
                              anyOf:
                              - type: integer
                              - type: string
                              pattern: ^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$
                              x-kubernetes-int-or-string: true
                            description: |-
                              Requests describes the minimum amount of compute resources required.
                              If Requests is omitted for a container, it defaults to Limits if that is explicitly specified,
                              otherwise to an implementation-defined value. Requests cannot exceed Limits.
                              More info: https://kubernetes.io/docs/concepts/configuration/manage-resources-containers/
                            type: object
                        type: object
                      retries:
                        description: |-
                          Retries is how often a failed run is started again. Evictions and preemptions do not count.
                          Default: 3.
                        format: int32
                        maximum: 100
                        minimum: 0
                        type: integer
                      runDeadline:
                        description: 'RunDeadline is the wall-clock time after which
                          an unfinished run fails. Default: none.'
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      shards:
                        description: |-
                          Shards is the number of parts that the vehicles and districts are split into, one pod each.
                          Default: 1.
                        format: int32
                        maximum: 256
                        minimum: 1
                        type: integer
                      startDeadline:
                        description: |-
                          StartDeadline is the wall-clock time that the pods have to start before the run fails and frees
                          its nodes. Default: 10m.
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      tolerations:
                        description: Tolerations of the worker pods.
                        items:
                          description: |-
                            The pod this Toleration is attached to tolerates any taint that matches
                            the triple <key,value,effect> using the matching operator <operator>.
                          properties:
                            effect:
                              description: |-
                                Effect indicates the taint effect to match. Empty means match all taint effects.
                                When specified, allowed values are NoSchedule, PreferNoSchedule and NoExecute.
                              type: string
                            key:
                              description: |-
                                Key is the taint key that the toleration applies to. Empty means match all taint keys.
                                If the key is empty, operator must be Exists; this combination means to match all values and all keys.
                              type: string
                            operator:
                              description: |-
                                Operator represents a key's relationship to the value.
                                Valid operators are Exists, Equal, Lt, and Gt. Defaults to Equal.
                                Exists is equivalent to wildcard for value, so that a pod can
                                tolerate all taints of a particular category.
                                Lt and Gt perform numeric comparisons (requires feature gate TaintTolerationComparisonOperators).
                              type: string
                            tolerationSeconds:
                              description: |-
                                TolerationSeconds represents the period of time the toleration (which must be
                                of effect NoExecute, otherwise this field is ignored) tolerates the taint. By default,
                                it is not set, which means tolerate the taint forever (do not evict). Zero and
                                negative values will be treated as 0 (evict immediately) by the system.
                              format: int64
                              type: integer
                            value:
                              description: |-
                                Value is the taint value the toleration matches to.
                                If the operator is Exists, the value should be empty, otherwise just a regular string.
                              type: string
                          type: object
                        maxItems: 64
                        type: array
                    type: object
                  feeder:
                    description: Feeder is the network that supplies the chargers,
                      for its voltages, loadings and headroom. For its fields, run
                      `kubectl explain scenario.spec.feeder`.
                    properties:
                      connections:
                        items:
                          properties:
                            bus:
                              maxLength: 253
                              type: string
                            buses:
                              items:
                                type: string
                              maxItems: 4096
                              minItems: 1
                              type: array
                            district:
                              maxLength: 253
                              type: string
                            elsewhere:
                              type: boolean
                            loadBuses:
                              type: boolean
                            only:
                              enum:
                              - Stations
                              - Homes
                              - Workplaces
                              type: string
                            station:
                              maxLength: 253
                              type: string
                          type: object
                        maxItems: 4096
                        type: array
                      coordinates:
                        enum:
                        - LonLat
                        - Metres
                        type: string
                      from:
                        properties:
                          configMap:
                            properties:
                              key:
                                maxLength: 253
                                pattern: ^[-._a-zA-Z0-9]+$
                                type: string
                              name:
                                maxLength: 253
                                pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                type: string
                            required:
                            - key
                            - name
                            type: object
                          encoding:
                            enum:
                            - GBK
                            - CP949
                            - Shift-JIS
                            type: string
                          file:
                            maxLength: 1024
                            minLength: 1
                            type: string
                          sha256:
                            maxLength: 64
                            type: string
                            x-kubernetes-validations:
                            - message: must be the 64 hex digits that sha256sum prints
                              rule: self.matches('^[0-9a-fA-F]{64}$')
                          upload:
                            maxLength: 1024
                            minLength: 1
                            type: string
                          url:
                            maxLength: 1024
                            type: string
                            x-kubernetes-validations:
                            - message: must start with https:// or http://
                              rule: self.matches('^https?://.')
                          volume:
                            properties:
                              claimName:
                                maxLength: 253
                                pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                type: string
                              path:
                                maxLength: 1024
                                minLength: 1
                                type: string
                            required:
                            - claimName
                            - path
                            type: object
                        type: object
                        x-kubernetes-validations:
                        - message: url and upload need sha256, so that every run reads
                            the same bytes
                          rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                        - message: exactly one of the fields in [file configMap volume
                            url upload] must be set
                          rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                            == 1
                      generation:
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be a percentage, such as 10% or 250%
                          rule: self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')
                      generationProfile:
                        properties:
                          byHour:
                            items:
                              format: int32
                              minimum: 0
                              type: integer
                            maxItems: 24
                            minItems: 24
                            type: array
                            x-kubernetes-validations:
                            - message: needs a weight above zero
                              rule: self.exists(w, w > 0)
                          column:
                            maxLength: 128
                            type: string
                          dateOrder:
                            enum:
                            - DayFirst
                            - MonthFirst
                            type: string
                          firstDay:
                            maxLength: 10
                            type: string
                            x-kubernetes-validations:
                            - message: must be a date in quotes, such as '2024-06-30'
                              rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                          from:
                            properties:
                              configMap:
                                properties:
                                  key:
                                    maxLength: 253
                                    pattern: ^[-._a-zA-Z0-9]+$
                                    type: string
                                  name:
                                    maxLength: 253
                                    pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                    type: string
                                required:
                                - key
                                - name
                                type: object
                              encoding:
                                enum:
                                - GBK
                                - CP949
                                - Shift-JIS
                                type: string
                              file:
                                maxLength: 1024
                                minLength: 1
                                type: string
                              sha256:
                                maxLength: 64
                                type: string
                                x-kubernetes-validations:
                                - message: must be the 64 hex digits that sha256sum
                                    prints
                                  rule: self.matches('^[0-9a-fA-F]{64}$')
                              upload:
                                maxLength: 1024
                                minLength: 1
                                type: string
                              url:
                                maxLength: 1024
                                type: string
                                x-kubernetes-validations:
                                - message: must start with https:// or http://
                                  rule: self.matches('^https?://.')
                              volume:
                                properties:
                                  claimName:
                                    maxLength: 253
                                    pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                    type: string
                                  path:
                                    maxLength: 1024
                                    minLength: 1
                                    type: string
                                required:
                                - claimName
                                - path
                                type: object
                            type: object
                            x-kubernetes-validations:
                            - message: url and upload need sha256, so that every run
                                reads the same bytes
                              rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                            - message: exactly one of the fields in [file configMap
                                volume url upload] must be set
                              rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                == 1
                          periodLength:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: needs a number and a unit of time (ms, s, m,
                                h, d), such as 90s, 15m, 12h or 1h30m
                              rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                          timeColumn:
                            maxLength: 128
                            type: string
                          timeZone:
                            maxLength: 63
                            type: string
                          timesAre:
                            enum:
                            - Starts
                            - Ends
                            type: string
                          utcOffset:
                            maxLength: 6
                            type: string
                            x-kubernetes-validations:
                            - message: must be a sign, hours and minutes in quotes,
                                such as '+01:00'
                              rule: self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')
                          where:
                            additionalProperties:
                              type: string
                            maxProperties: 8
                            minProperties: 1
                            type: object
                        type: object
                        x-kubernetes-validations:
                        - message: exactly one of the fields in [byHour from] must
                            be set
                          rule: (has(self.byHour)?1:0)+(has(self.from)?1:0) == 1
                      limitToHeadroom:
                        type: boolean
                      load:
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be a percentage, such as 10% or 250%
                          rule: self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')
                      maxLoading:
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be a percentage, such as 10% or 250%
                          rule: self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')
                      maxVoltage:
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be a percentage, such as 10% or 250%
                          rule: self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')
                      minVoltage:
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be a percentage, such as 10% or 250%
                          rule: self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')
                      profile:
                        properties:
                          byHour:
                            items:
                              format: int32
                              minimum: 0
                              type: integer
                            maxItems: 24
                            minItems: 24
                            type: array
                            x-kubernetes-validations:
                            - message: needs a weight above zero
                              rule: self.exists(w, w > 0)
                          column:
                            maxLength: 128
                            type: string
                          dateOrder:
                            enum:
                            - DayFirst
                            - MonthFirst
                            type: string
                          firstDay:
                            maxLength: 10
                            type: string
                            x-kubernetes-validations:
                            - message: must be a date in quotes, such as '2024-06-30'
                              rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                          from:
                            properties:
                              configMap:
                                properties:
                                  key:
                                    maxLength: 253
                                    pattern: ^[-._a-zA-Z0-9]+$
                                    type: string
                                  name:
                                    maxLength: 253
                                    pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                    type: string
                                required:
                                - key
                                - name
                                type: object
                              encoding:
                                enum:
                                - GBK
                                - CP949
                                - Shift-JIS
                                type: string
                              file:
                                maxLength: 1024
                                minLength: 1
                                type: string
                              sha256:
                                maxLength: 64
                                type: string
                                x-kubernetes-validations:
                                - message: must be the 64 hex digits that sha256sum
                                    prints
                                  rule: self.matches('^[0-9a-fA-F]{64}$')
                              upload:
                                maxLength: 1024
                                minLength: 1
                                type: string
                              url:
                                maxLength: 1024
                                type: string
                                x-kubernetes-validations:
                                - message: must start with https:// or http://
                                  rule: self.matches('^https?://.')
                              volume:
                                properties:
                                  claimName:
                                    maxLength: 253
                                    pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                    type: string
                                  path:
                                    maxLength: 1024
                                    minLength: 1
                                    type: string
                                required:
                                - claimName
                                - path
                                type: object
                            type: object
                            x-kubernetes-validations:
                            - message: url and upload need sha256, so that every run
                                reads the same bytes
                              rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                            - message: exactly one of the fields in [file configMap
                                volume url upload] must be set
                              rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                == 1
                          periodLength:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: needs a number and a unit of time (ms, s, m,
                                h, d), such as 90s, 15m, 12h or 1h30m
                              rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                          timeColumn:
                            maxLength: 128
                            type: string
                          timeZone:
                            maxLength: 63
                            type: string
                          timesAre:
                            enum:
                            - Starts
                            - Ends
                            type: string
                          utcOffset:
                            maxLength: 6
                            type: string
                            x-kubernetes-validations:
                            - message: must be a sign, hours and minutes in quotes,
                                such as '+01:00'
                              rule: self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')
                          where:
                            additionalProperties:
                              type: string
                            maxProperties: 8
                            minProperties: 1
                            type: object
                        type: object
                        x-kubernetes-validations:
                        - message: exactly one of the fields in [byHour from] must
                            be set
                          rule: (has(self.byHour)?1:0)+(has(self.from)?1:0) == 1
                      within:
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: needs a number and a unit of length (m, km, mi),
                            such as 200m, 193km or 120mi
                          rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                    required:
                    - from
                    type: object
                  fleets:
                    description: Fleets are vehicles that drive, drain and charge
                      again and again. For its fields, run `kubectl explain scenario.spec.fleets`.
                    items:
                      properties:
                        battery:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of energy (Wh, kWh,
                              MWh), such as 33.8kWh
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(Wh|[kK][wW]h|MWh)$')
                        chargeBelow:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be a percentage from 0% to 100%, such as
                              30%
                            rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                              ?%$')
                        chargeParked:
                          properties:
                            below:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            idleFeeTolerated:
                              maxLength: 20
                              type: string
                              x-kubernetes-validations:
                              - message: must be a number in quotes with up to six
                                  decimals, such as '0.25'
                                rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                            lostIfUnmet:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                            maxStayAtDC:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                            minStay:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                            walk:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of length (m, km,
                                  mi), such as 200m, 193km or 120mi
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                          type: object
                        chargeTo:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: must be a percentage from 0% to 100%, such as
                              30%
                            rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                              ?%$')
                        count:
                          format: int32
                          maximum: 20000000
                          minimum: 0
                          type: integer
                        curve:
                          items:
                            properties:
                              charge:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: must be a percentage from 0% to 100%, such
                                    as 30%
                                  rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                    ?%$')
                              power:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: must be more than zero
                                  rule: self.matches('[1-9]')
                                - message: must be a percentage from 0% to 100%, such
                                    as 30%
                                  rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                    ?%$')
                            required:
                            - charge
                            - power
                            type: object
                          maxItems: 16
                          type: array
                        daily:
                          properties:
                            flows:
                              items:
                                properties:
                                  from:
                                    maxLength: 63
                                    minLength: 1
                                    type: string
                                  to:
                                    maxLength: 63
                                    minLength: 1
                                    type: string
                                  weight:
                                    format: int32
                                    minimum: 0
                                    type: integer
                                required:
                                - from
                                - to
                                - weight
                                type: object
                              maxItems: 4096
                              type: array
                            homeCharging:
                              properties:
                                below:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                efficiency:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                power:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be more than zero
                                    rule: self.matches('[1-9]')
                                  - message: needs a number and a unit of power (W,
                                      kW, MW), such as 62kW
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                schedule:
                                  enum:
                                  - FirstCome
                                  - Even
                                  - EarliestDeadline
                                  - LeastLaxity
                                  - Cheapest
                                  maxLength: 16
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be FirstCome, Even or Cheapest,
                                      since a private charger shares its power with
                                      no other
                                    rule: self.matches('^(FirstCome|Even|Cheapest)$')
                                share:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                shareColumn:
                                  maxLength: 128
                                  type: string
                                startAt:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a time of day in quotes, such
                                      as '06:30'
                                    rule: self.matches('^([01]?[0-9]|2[0-3]):[0-5][0-9]$')
                              type: object
                              x-kubernetes-validations:
                              - message: exactly one of the fields in [share shareColumn]
                                  must be set
                                rule: (has(self.share)?1:0)+(has(self.shareColumn)?1:0)
                                  == 1
                            leaveHome:
                              properties:
                                byHour:
                                  items:
                                    format: int32
                                    minimum: 0
                                    type: integer
                                  maxItems: 24
                                  minItems: 24
                                  type: array
                                  x-kubernetes-validations:
                                  - message: needs a weight above zero
                                    rule: self.exists(w, w > 0)
                                column:
                                  maxLength: 128
                                  type: string
                                dateOrder:
                                  enum:
                                  - DayFirst
                                  - MonthFirst
                                  type: string
                                firstDay:
                                  maxLength: 10
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a date in quotes, such as '2024-06-30'
                                    rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                                from:
                                  properties:
                                    configMap:
                                      properties:
                                        key:
                                          maxLength: 253
                                          pattern: ^[-._a-zA-Z0-9]+$
                                          type: string
                                        name:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                      required:
                                      - key
                                      - name
                                      type: object
                                    encoding:
                                      enum:
                                      - GBK
                                      - CP949
                                      - Shift-JIS
                                      type: string
                                    file:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    sha256:
                                      maxLength: 64
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must be the 64 hex digits that sha256sum
                                          prints
                                        rule: self.matches('^[0-9a-fA-F]{64}$')
                                    upload:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    url:
                                      maxLength: 1024
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must start with https:// or http://
                                        rule: self.matches('^https?://.')
                                    volume:
                                      properties:
                                        claimName:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                        path:
                                          maxLength: 1024
                                          minLength: 1
                                          type: string
                                      required:
                                      - claimName
                                      - path
                                      type: object
                                  type: object
                                  x-kubernetes-validations:
                                  - message: url and upload need sha256, so that every
                                      run reads the same bytes
                                    rule: '!(has(self.url) || has(self.upload)) ||
                                      has(self.sha256)'
                                  - message: exactly one of the fields in [file configMap
                                      volume url upload] must be set
                                    rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                      == 1
                                periodLength:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of time (ms,
                                      s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                    rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                                timeColumn:
                                  maxLength: 128
                                  type: string
                                timeZone:
                                  maxLength: 63
                                  type: string
                                timesAre:
                                  enum:
                                  - Starts
                                  - Ends
                                  type: string
                                utcOffset:
                                  maxLength: 6
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a sign, hours and minutes in
                                      quotes, such as '+01:00'
                                    rule: self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')
                                where:
                                  additionalProperties:
                                    type: string
                                  maxProperties: 8
                                  minProperties: 1
                                  type: object
                              type: object
                              x-kubernetes-validations:
                              - message: exactly one of the fields in [byHour from]
                                  must be set
                                rule: (has(self.byHour)?1:0)+(has(self.from)?1:0)
                                  == 1
                            workFor:
                              properties:
                                max:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of time (ms,
                                      s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                    rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                                min:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of time (ms,
                                      s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                    rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                              required:
                              - max
                              - min
                              type: object
                          type: object
                        initialCharge:
                          properties:
                            max:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            min:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                          required:
                          - max
                          - min
                          type: object
                          x-kubernetes-validations:
                          - message: min must not be above max
                            rule: double(self.min.split('%')[0].trim()) <= double(self.max.split('%')[0].trim())
                        lookAhead:
                          type: boolean
                        maxACPower:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of power (W, kW, MW),
                              such as 62kW
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                        maxPower:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of power (W, kW, MW),
                              such as 62kW
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                        models:
                          properties:
                            from:
                              properties:
                                configMap:
                                  properties:
                                    key:
                                      maxLength: 253
                                      pattern: ^[-._a-zA-Z0-9]+$
                                      type: string
                                    name:
                                      maxLength: 253
                                      pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                      type: string
                                  required:
                                  - key
                                  - name
                                  type: object
                                encoding:
                                  enum:
                                  - GBK
                                  - CP949
                                  - Shift-JIS
                                  type: string
                                file:
                                  maxLength: 1024
                                  minLength: 1
                                  type: string
                                sha256:
                                  maxLength: 64
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be the 64 hex digits that sha256sum
                                      prints
                                    rule: self.matches('^[0-9a-fA-F]{64}$')
                                upload:
                                  maxLength: 1024
                                  minLength: 1
                                  type: string
                                url:
                                  maxLength: 1024
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must start with https:// or http://
                                    rule: self.matches('^https?://.')
                                volume:
                                  properties:
                                    claimName:
                                      maxLength: 253
                                      pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                      type: string
                                    path:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                  required:
                                  - claimName
                                  - path
                                  type: object
                              type: object
                              x-kubernetes-validations:
                              - message: url and upload need sha256, so that every
                                  run reads the same bytes
                                rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                              - message: exactly one of the fields in [file configMap
                                  volume url upload] must be set
                                rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                  == 1
                            match:
                              items:
                                maxLength: 63
                                type: string
                              maxItems: 64
                              minItems: 1
                              type: array
                            where:
                              additionalProperties:
                                type: string
                              maxProperties: 8
                              minProperties: 1
                              type: object
                          required:
                          - from
                          type: object
                        name:
                          maxLength: 63
                          minLength: 1
                          type: string
                        overstay:
                          properties:
                            max:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                            min:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                          required:
                          - max
                          - min
                          type: object
                        parkFor:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        pause:
                          properties:
                            max:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                            min:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                          required:
                          - max
                          - min
                          type: object
                        plans:
                          properties:
                            from:
                              properties:
                                configMap:
                                  properties:
                                    key:
                                      maxLength: 253
                                      pattern: ^[-._a-zA-Z0-9]+$
                                      type: string
                                    name:
                                      maxLength: 253
                                      pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                      type: string
                                  required:
                                  - key
                                  - name
                                  type: object
                                encoding:
                                  enum:
                                  - GBK
                                  - CP949
                                  - Shift-JIS
                                  type: string
                                file:
                                  maxLength: 1024
                                  minLength: 1
                                  type: string
                                sha256:
                                  maxLength: 64
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be the 64 hex digits that sha256sum
                                      prints
                                    rule: self.matches('^[0-9a-fA-F]{64}$')
                                upload:
                                  maxLength: 1024
                                  minLength: 1
                                  type: string
                                url:
                                  maxLength: 1024
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must start with https:// or http://
                                    rule: self.matches('^https?://.')
                                volume:
                                  properties:
                                    claimName:
                                      maxLength: 253
                                      pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                      type: string
                                    path:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                  required:
                                  - claimName
                                  - path
                                  type: object
                              type: object
                              x-kubernetes-validations:
                              - message: url and upload need sha256, so that every
                                  run reads the same bytes
                                rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                              - message: exactly one of the fields in [file configMap
                                  volume url upload] must be set
                                rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                  == 1
                            homeCharging:
                              properties:
                                below:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                efficiency:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                power:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be more than zero
                                    rule: self.matches('[1-9]')
                                  - message: needs a number and a unit of power (W,
                                      kW, MW), such as 62kW
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                schedule:
                                  enum:
                                  - FirstCome
                                  - Even
                                  - EarliestDeadline
                                  - LeastLaxity
                                  - Cheapest
                                  maxLength: 16
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be FirstCome, Even or Cheapest,
                                      since a private charger shares its power with
                                      no other
                                    rule: self.matches('^(FirstCome|Even|Cheapest)$')
                                share:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                shareColumn:
                                  maxLength: 128
                                  type: string
                                startAt:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a time of day in quotes, such
                                      as '06:30'
                                    rule: self.matches('^([01]?[0-9]|2[0-3]):[0-5][0-9]$')
                              type: object
                              x-kubernetes-validations:
                              - message: exactly one of the fields in [share shareColumn]
                                  must be set
                                rule: (has(self.share)?1:0)+(has(self.shareColumn)?1:0)
                                  == 1
                            modes:
                              items:
                                maxLength: 63
                                type: string
                              maxItems: 16
                              minItems: 1
                              type: array
                            period:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                            repeat:
                              type: boolean
                            share:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage, such as 10% or 250%
                                rule: self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')
                            within:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of length (m, km,
                                  mi), such as 200m, 193km or 120mi
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                            workCharging:
                              properties:
                                below:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                efficiency:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                power:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be more than zero
                                    rule: self.matches('[1-9]')
                                  - message: needs a number and a unit of power (W,
                                      kW, MW), such as 62kW
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                schedule:
                                  enum:
                                  - FirstCome
                                  - Even
                                  - EarliestDeadline
                                  - LeastLaxity
                                  - Cheapest
                                  maxLength: 16
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be FirstCome, Even or Cheapest,
                                      since a private charger shares its power with
                                      no other
                                    rule: self.matches('^(FirstCome|Even|Cheapest)$')
                                share:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                shareColumn:
                                  maxLength: 128
                                  type: string
                                startAt:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a time of day in quotes, such
                                      as '06:30'
                                    rule: self.matches('^([01]?[0-9]|2[0-3]):[0-5][0-9]$')
                              type: object
                              x-kubernetes-validations:
                              - message: exactly one of the fields in [share shareColumn]
                                  must be set
                                rule: (has(self.share)?1:0)+(has(self.shareColumn)?1:0)
                                  == 1
                          required:
                          - from
                          type: object
                        plugTime:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        plugs:
                          maxLength: 48
                          type: string
                          x-kubernetes-validations:
                          - message: must be Type1, Type2, Type3, CCS, CHAdeMO, NACS
                              or GBT, or several joined by +, such as Type2+CCS
                            rule: self.matches('^(Type1|Type2|Type3|CCS|CHAdeMO|NACS|GBT)([+](Type1|Type2|Type3|CCS|CHAdeMO|NACS|GBT))*$')
                        provider:
                          properties:
                            loss:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            reserve:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                          type: object
                        range:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of length (m, km, mi),
                              such as 200m, 193km or 120mi
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                        routine:
                          properties:
                            commuters:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            commutes:
                              properties:
                                column:
                                  maxLength: 128
                                  type: string
                                destination:
                                  maxLength: 128
                                  type: string
                                from:
                                  properties:
                                    configMap:
                                      properties:
                                        key:
                                          maxLength: 253
                                          pattern: ^[-._a-zA-Z0-9]+$
                                          type: string
                                        name:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                      required:
                                      - key
                                      - name
                                      type: object
                                    encoding:
                                      enum:
                                      - GBK
                                      - CP949
                                      - Shift-JIS
                                      type: string
                                    file:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    sha256:
                                      maxLength: 64
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must be the 64 hex digits that sha256sum
                                          prints
                                        rule: self.matches('^[0-9a-fA-F]{64}$')
                                    upload:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    url:
                                      maxLength: 1024
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must start with https:// or http://
                                        rule: self.matches('^https?://.')
                                    volume:
                                      properties:
                                        claimName:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                        path:
                                          maxLength: 1024
                                          minLength: 1
                                          type: string
                                      required:
                                      - claimName
                                      - path
                                      type: object
                                  type: object
                                  x-kubernetes-validations:
                                  - message: url and upload need sha256, so that every
                                      run reads the same bytes
                                    rule: '!(has(self.url) || has(self.upload)) ||
                                      has(self.sha256)'
                                  - message: exactly one of the fields in [file configMap
                                      volume url upload] must be set
                                    rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                      == 1
                                origin:
                                  maxLength: 128
                                  type: string
                                where:
                                  additionalProperties:
                                    type: string
                                  maxProperties: 8
                                  minProperties: 1
                                  type: object
                                zoneColumns:
                                  properties:
                                    crs:
                                      maxLength: 63
                                      type: string
                                    east:
                                      type: string
                                    lat:
                                      type: string
                                    lon:
                                      type: string
                                    north:
                                      type: string
                                  type: object
                                zoneKey:
                                  maxLength: 128
                                  type: string
                                zones:
                                  properties:
                                    configMap:
                                      properties:
                                        key:
                                          maxLength: 253
                                          pattern: ^[-._a-zA-Z0-9]+$
                                          type: string
                                        name:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                      required:
                                      - key
                                      - name
                                      type: object
                                    encoding:
                                      enum:
                                      - GBK
                                      - CP949
                                      - Shift-JIS
                                      type: string
                                    file:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    sha256:
                                      maxLength: 64
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must be the 64 hex digits that sha256sum
                                          prints
                                        rule: self.matches('^[0-9a-fA-F]{64}$')
                                    upload:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    url:
                                      maxLength: 1024
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must start with https:// or http://
                                        rule: self.matches('^https?://.')
                                    volume:
                                      properties:
                                        claimName:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                        path:
                                          maxLength: 1024
                                          minLength: 1
                                          type: string
                                      required:
                                      - claimName
                                      - path
                                      type: object
                                  type: object
                                  x-kubernetes-validations:
                                  - message: url and upload need sha256, so that every
                                      run reads the same bytes
                                    rule: '!(has(self.url) || has(self.upload)) ||
                                      has(self.sha256)'
                                  - message: exactly one of the fields in [file configMap
                                      volume url upload] must be set
                                    rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                      == 1
                              required:
                              - from
                              - zones
                              type: object
                            destinations:
                              properties:
                                column:
                                  maxLength: 128
                                  type: string
                                columns:
                                  properties:
                                    crs:
                                      maxLength: 63
                                      type: string
                                    east:
                                      type: string
                                    lat:
                                      type: string
                                    lon:
                                      type: string
                                    north:
                                      type: string
                                  type: object
                                from:
                                  properties:
                                    configMap:
                                      properties:
                                        key:
                                          maxLength: 253
                                          pattern: ^[-._a-zA-Z0-9]+$
                                          type: string
                                        name:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                      required:
                                      - key
                                      - name
                                      type: object
                                    encoding:
                                      enum:
                                      - GBK
                                      - CP949
                                      - Shift-JIS
                                      type: string
                                    file:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    sha256:
                                      maxLength: 64
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must be the 64 hex digits that sha256sum
                                          prints
                                        rule: self.matches('^[0-9a-fA-F]{64}$')
                                    upload:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    url:
                                      maxLength: 1024
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must start with https:// or http://
                                        rule: self.matches('^https?://.')
                                    volume:
                                      properties:
                                        claimName:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                        path:
                                          maxLength: 1024
                                          minLength: 1
                                          type: string
                                      required:
                                      - claimName
                                      - path
                                      type: object
                                  type: object
                                  x-kubernetes-validations:
                                  - message: url and upload need sha256, so that every
                                      run reads the same bytes
                                    rule: '!(has(self.url) || has(self.upload)) ||
                                      has(self.sha256)'
                                  - message: exactly one of the fields in [file configMap
                                      volume url upload] must be set
                                    rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                      == 1
                                where:
                                  additionalProperties:
                                    type: string
                                  maxProperties: 8
                                  minProperties: 1
                                  type: object
                              required:
                              - from
                              type: object
                            distancePerYear:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of length (m, km,
                                  mi), such as 13000km
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                            homeCharging:
                              properties:
                                below:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                efficiency:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                power:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be more than zero
                                    rule: self.matches('[1-9]')
                                  - message: needs a number and a unit of power (W,
                                      kW, MW), such as 62kW
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                schedule:
                                  enum:
                                  - FirstCome
                                  - Even
                                  - EarliestDeadline
                                  - LeastLaxity
                                  - Cheapest
                                  maxLength: 16
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be FirstCome, Even or Cheapest,
                                      since a private charger shares its power with
                                      no other
                                    rule: self.matches('^(FirstCome|Even|Cheapest)$')
                                share:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                shareColumn:
                                  maxLength: 128
                                  type: string
                                startAt:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a time of day in quotes, such
                                      as '06:30'
                                    rule: self.matches('^([01]?[0-9]|2[0-3]):[0-5][0-9]$')
                              type: object
                              x-kubernetes-validations:
                              - message: exactly one of the fields in [share shareColumn]
                                  must be set
                                rule: (has(self.share)?1:0)+(has(self.shareColumn)?1:0)
                                  == 1
                            homes:
                              properties:
                                column:
                                  maxLength: 128
                                  type: string
                                columns:
                                  properties:
                                    crs:
                                      maxLength: 63
                                      type: string
                                    east:
                                      type: string
                                    lat:
                                      type: string
                                    lon:
                                      type: string
                                    north:
                                      type: string
                                  type: object
                                from:
                                  properties:
                                    configMap:
                                      properties:
                                        key:
                                          maxLength: 253
                                          pattern: ^[-._a-zA-Z0-9]+$
                                          type: string
                                        name:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                      required:
                                      - key
                                      - name
                                      type: object
                                    encoding:
                                      enum:
                                      - GBK
                                      - CP949
                                      - Shift-JIS
                                      type: string
                                    file:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    sha256:
                                      maxLength: 64
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must be the 64 hex digits that sha256sum
                                          prints
                                        rule: self.matches('^[0-9a-fA-F]{64}$')
                                    upload:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    url:
                                      maxLength: 1024
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must start with https:// or http://
                                        rule: self.matches('^https?://.')
                                    volume:
                                      properties:
                                        claimName:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                        path:
                                          maxLength: 1024
                                          minLength: 1
                                          type: string
                                      required:
                                      - claimName
                                      - path
                                      type: object
                                  type: object
                                  x-kubernetes-validations:
                                  - message: url and upload need sha256, so that every
                                      run reads the same bytes
                                    rule: '!(has(self.url) || has(self.upload)) ||
                                      has(self.sha256)'
                                  - message: exactly one of the fields in [file configMap
                                      volume url upload] must be set
                                    rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                      == 1
                                where:
                                  additionalProperties:
                                    type: string
                                  maxProperties: 8
                                  minProperties: 1
                                  type: object
                              required:
                              - from
                              type: object
                            leaveForWork:
                              items:
                                format: int32
                                minimum: 0
                                type: integer
                              maxItems: 24
                              minItems: 24
                              type: array
                              x-kubernetes-validations:
                              - message: needs a weight above zero
                                rule: self.exists(w, w > 0)
                            outingDecay:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of length (m, km,
                                  mi), such as 200m, 193km or 120mi
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                            outings:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of rate (/s, /m,
                                  /h, /d), such as 30/h
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?/(s|m|h|d)$')
                            plugIn:
                              enum:
                              - Always
                              - ByNeed
                              type: string
                            postsOutside:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            survey:
                              enum:
                              - UnitedStates
                              - Germany
                              type: string
                            visitors:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage, such as 10% or 250%
                                rule: self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')
                            workCharging:
                              properties:
                                below:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                efficiency:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                power:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be more than zero
                                    rule: self.matches('[1-9]')
                                  - message: needs a number and a unit of power (W,
                                      kW, MW), such as 62kW
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                schedule:
                                  enum:
                                  - FirstCome
                                  - Even
                                  - EarliestDeadline
                                  - LeastLaxity
                                  - Cheapest
                                  maxLength: 16
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be FirstCome, Even or Cheapest,
                                      since a private charger shares its power with
                                      no other
                                    rule: self.matches('^(FirstCome|Even|Cheapest)$')
                                share:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                shareColumn:
                                  maxLength: 128
                                  type: string
                                startAt:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a time of day in quotes, such
                                      as '06:30'
                                    rule: self.matches('^([01]?[0-9]|2[0-3]):[0-5][0-9]$')
                              type: object
                              x-kubernetes-validations:
                              - message: exactly one of the fields in [share shareColumn]
                                  must be set
                                rule: (has(self.share)?1:0)+(has(self.shareColumn)?1:0)
                                  == 1
                            workDecay:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of length (m, km,
                                  mi), such as 200m, 193km or 120mi
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                            workFor:
                              properties:
                                max:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of time (ms,
                                      s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                    rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                                min:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of time (ms,
                                      s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                    rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                              required:
                              - max
                              - min
                              type: object
                            workplaces:
                              properties:
                                column:
                                  maxLength: 128
                                  type: string
                                columns:
                                  properties:
                                    crs:
                                      maxLength: 63
                                      type: string
                                    east:
                                      type: string
                                    lat:
                                      type: string
                                    lon:
                                      type: string
                                    north:
                                      type: string
                                  type: object
                                from:
                                  properties:
                                    configMap:
                                      properties:
                                        key:
                                          maxLength: 253
                                          pattern: ^[-._a-zA-Z0-9]+$
                                          type: string
                                        name:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                      required:
                                      - key
                                      - name
                                      type: object
                                    encoding:
                                      enum:
                                      - GBK
                                      - CP949
                                      - Shift-JIS
                                      type: string
                                    file:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    sha256:
                                      maxLength: 64
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must be the 64 hex digits that sha256sum
                                          prints
                                        rule: self.matches('^[0-9a-fA-F]{64}$')
                                    upload:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    url:
                                      maxLength: 1024
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must start with https:// or http://
                                        rule: self.matches('^https?://.')
                                    volume:
                                      properties:
                                        claimName:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                        path:
                                          maxLength: 1024
                                          minLength: 1
                                          type: string
                                      required:
                                      - claimName
                                      - path
                                      type: object
                                  type: object
                                  x-kubernetes-validations:
                                  - message: url and upload need sha256, so that every
                                      run reads the same bytes
                                    rule: '!(has(self.url) || has(self.upload)) ||
                                      has(self.sha256)'
                                  - message: exactly one of the fields in [file configMap
                                      volume url upload] must be set
                                    rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                      == 1
                                where:
                                  additionalProperties:
                                    type: string
                                  maxProperties: 8
                                  minProperties: 1
                                  type: object
                              required:
                              - from
                              type: object
                          type: object
                          x-kubernetes-validations:
                          - message: at most one of the fields in [commutes workplaces]
                              may be set
                            rule: (has(self.commutes)?1:0)+(has(self.workplaces)?1:0)
                              <= 1
                        speed:
                          properties:
                            max:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of speed (km/h,
                                  m/s, mph), such as 50km/h
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')
                            min:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of speed (km/h,
                                  m/s, mph), such as 50km/h
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')
                          required:
                          - max
                          - min
                          type: object
                        through:
                          properties:
                            between:
                              items:
                                properties:
                                  east:
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: needs a number and a unit of length
                                        (m, km, mi), such as 200m or -1.2km
                                      rule: self.matches('^-?[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                                  lat:
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: must be a decimal number in quotes,
                                        such as '0.25'
                                      rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                                  lon:
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: must be a decimal number in quotes,
                                        such as '0.25'
                                      rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                                  node:
                                    maxLength: 63
                                    minLength: 1
                                    type: string
                                  north:
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: needs a number and a unit of length
                                        (m, km, mi), such as 200m or -1.2km
                                      rule: self.matches('^-?[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                                type: object
                                x-kubernetes-validations:
                                - message: lon goes with lat, and east with north
                                  rule: has(self.lon) == has(self.lat) && has(self.east)
                                    == has(self.north)
                                - message: exactly one of the fields in [lon east
                                    node] must be set
                                  rule: (has(self.lon)?1:0)+(has(self.east)?1:0)+(has(self.node)?1:0)
                                    == 1
                              maxItems: 2
                              minItems: 2
                              type: array
                            byHour:
                              items:
                                format: int32
                                minimum: 0
                                type: integer
                              maxItems: 24
                              minItems: 24
                              type: array
                              x-kubernetes-validations:
                              - message: needs a weight above zero
                                rule: self.exists(w, w > 0)
                            oneWay:
                              type: boolean
                          required:
                          - between
                          type: object
                      required:
                      - name
                      type: object
                      x-kubernetes-validations:
                      - message: needs battery and range, or models; only a provider
                          with endless energy has neither
                        rule: has(self.battery) == has(self.range) && (has(self.battery)
                          || has(self.provider) || has(self.models))
                      - message: chargeBelow must be below chargeTo
                        rule: '!has(self.chargeBelow) || double(self.chargeBelow.split(''%'')[0].trim())
                          < (has(self.chargeTo) ? double(self.chargeTo.split(''%'')[0].trim())
                          : 100.0)'
                      - message: 'count does not go with plans: set plans.share'
                        rule: '!has(self.plans) || !has(self.count) || self.count
                          == 0'
                      - message: through does not go with daily, provider, routine
                          or plans
                        rule: '!has(self.through) || !(has(self.daily) || has(self.provider)
                          || has(self.routine) || has(self.plans))'
                      - message: at most one of the fields in [daily provider routine
                          plans] may be set
                        rule: (has(self.daily)?1:0)+(has(self.provider)?1:0)+(has(self.routine)?1:0)+(has(self.plans)?1:0)
                          <= 1
                      - message: at most one of the fields in [models battery] may
                          be set
                        rule: (has(self.models)?1:0)+(has(self.battery)?1:0) <= 1
                      - message: at least one of the fields in [count plans] must
                          be set
                        rule: has(self.count)||has(self.plans)
                    maxItems: 64
                    type: array
                    x-kubernetes-validations:
                    - message: names must differ
                      rule: self.all(a, self.exists_one(b, a.name == b.name))
                  information:
                    description: 'Information says what the chooser knows of the stations.
                      Default: their live state.'
                    properties:
                      arrivalError:
                        description: |-
                          ArrivalError is the most by which a reservation misstates the arrival, early or late, as a share
                          of the travel time. Default: 0%.
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be a percentage from 0% to 100%, such as 30%
                          rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                            ?%$')
                      forgetAfter:
                        description: 'ForgetAfter is the age at which what a driver
                          heard from a relay counts as nothing. Default: 6h.'
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      mode:
                        description: |-
                          Mode is Live for the present state; Broadcast for the last publication; RelayCached for the
                          publication that the last relay met was carrying; RelayLive for the state at that meeting. A
                          driver who has heard nothing goes to the nearest station. Default: Live.
                        enum:
                        - Live
                        - Broadcast
                        - RelayCached
                        - RelayLive
                        maxLength: 16
                        type: string
                      publishEvery:
                        description: 'PublishEvery is the time between publications.
                          Default: 300s.'
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      relays:
                        description: Relays carry information between stations and
                          vehicles by short-range radio.
                        properties:
                          buses:
                            description: Buses and their routes.
                            properties:
                              day:
                                description: |-
                                  Day is the date whose service in the feed runs, every day of the run, such as "2019-05-13".
                                  Default: the run's own date, or else that weekday in the same season of another year, or else the feed's busiest day.
                                maxLength: 10
                                type: string
                                x-kubernetes-validations:
                                - message: must be a date in quotes, such as '2024-06-30'
                                  rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                              from:
                                description: From is a GTFS feed, as a zip archive
                                  or a folder. Its bus trips replace perRoute, speed
                                  and stop. For its fields, run `kubectl explain scenario.spec.carbon.from`.
                                properties:
                                  configMap:
                                    properties:
                                      key:
                                        maxLength: 253
                                        pattern: ^[-._a-zA-Z0-9]+$
                                        type: string
                                      name:
                                        maxLength: 253
                                        pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                        type: string
                                    required:
                                    - key
                                    - name
                                    type: object
                                  encoding:
                                    enum:
                                    - GBK
                                    - CP949
                                    - Shift-JIS
                                    type: string
                                  file:
                                    maxLength: 1024
                                    minLength: 1
                                    type: string
                                  sha256:
                                    maxLength: 64
                                    type: string
                                    x-kubernetes-validations:
                                    - message: must be the 64 hex digits that sha256sum
                                        prints
                                      rule: self.matches('^[0-9a-fA-F]{64}$')
                                  upload:
                                    maxLength: 1024
                                    minLength: 1
                                    type: string
                                  url:
                                    maxLength: 1024
                                    type: string
                                    x-kubernetes-validations:
                                    - message: must start with https:// or http://
                                      rule: self.matches('^https?://.')
                                  volume:
                                    properties:
                                      claimName:
                                        maxLength: 253
                                        pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                        type: string
                                      path:
                                        maxLength: 1024
                                        minLength: 1
                                        type: string
                                    required:
                                    - claimName
                                    - path
                                    type: object
                                type: object
                                x-kubernetes-validations:
                                - message: url and upload need sha256, so that every
                                    run reads the same bytes
                                  rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                                - message: exactly one of the fields in [file configMap
                                    volume url upload] must be set
                                  rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                    == 1
                              lines:
                                description: Lines are loops through listed stops.
                                items:
                                  description: 'BusLine is a loop: after its last
                                    stop a bus drives to the first.'
                                  properties:
                                    name:
                                      description: Name of the line.
                                      maxLength: 63
                                      minLength: 1
                                      type: string
                                    stops:
                                      description: Stops in order. For its fields,
                                        run `kubectl explain scenario.spec.stations.at`.
                                      items:
                                        properties:
                                          east:
                                            maxLength: 24
                                            type: string
                                            x-kubernetes-validations:
                                            - message: needs a number and a unit of
                                                length (m, km, mi), such as 200m or
                                                -1.2km
                                              rule: self.matches('^-?[0-9]+([.][0-9]+)?
                                                ?(m|km|mi)$')
                                          lat:
                                            maxLength: 24
                                            type: string
                                            x-kubernetes-validations:
                                            - message: must be a decimal number in
                                                quotes, such as '0.25'
                                              rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                                          lon:
                                            maxLength: 24
                                            type: string
                                            x-kubernetes-validations:
                                            - message: must be a decimal number in
                                                quotes, such as '0.25'
                                              rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                                          node:
                                            maxLength: 63
                                            minLength: 1
                                            type: string
                                          north:
                                            maxLength: 24
                                            type: string
                                            x-kubernetes-validations:
                                            - message: needs a number and a unit of
                                                length (m, km, mi), such as 200m or
                                                -1.2km
                                              rule: self.matches('^-?[0-9]+([.][0-9]+)?
                                                ?(m|km|mi)$')
                                        type: object
                                        x-kubernetes-validations:
                                        - message: lon goes with lat, and east with
                                            north
                                          rule: has(self.lon) == has(self.lat) &&
                                            has(self.east) == has(self.north)
                                        - message: exactly one of the fields in [lon
                                            east node] must be set
                                          rule: (has(self.lon)?1:0)+(has(self.east)?1:0)+(has(self.node)?1:0)
                                            == 1
                                      maxItems: 128
                                      minItems: 2
                                      type: array
                                  required:
                                  - name
                                  - stops
                                  type: object
                                maxItems: 64
                                minItems: 1
                                type: array
                              perRoute:
                                description: |-
                                  PerRoute is the number of buses on each route, spread evenly along it. Set 0 for roadside units
                                  alone. Default: 1.
                                format: int32
                                maximum: 1000
                                minimum: 0
                                type: integer
                              routes:
                                description: |-
                                  Routes generates that many loops: one in each district, then loops that join the first district
                                  to each other one, then loops through all.
                                format: int32
                                maximum: 4096
                                minimum: 1
                                type: integer
                              speed:
                                description: 'Speed is drawn for each leg between
                                  stops. Default: road speeds.'
                                properties:
                                  max:
                                    description: Max is the highest speed.
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: must be more than zero
                                      rule: self.matches('[1-9]')
                                    - message: needs a number and a unit of speed
                                        (km/h, m/s, mph), such as 50km/h
                                      rule: self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')
                                  min:
                                    description: Min is the lowest speed.
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: must be more than zero
                                      rule: self.matches('[1-9]')
                                    - message: needs a number and a unit of speed
                                        (km/h, m/s, mph), such as 50km/h
                                      rule: self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')
                                required:
                                - max
                                - min
                                type: object
                              stop:
                                description: 'Stop is the time spent at each stop.
                                  Default: none.'
                                properties:
                                  max:
                                    description: Max is the longest span.
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: needs a number and a unit of time (ms,
                                        s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                                  min:
                                    description: Min is the shortest span.
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: needs a number and a unit of time (ms,
                                        s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                                required:
                                - max
                                - min
                                type: object
                            type: object
                            x-kubernetes-validations:
                            - message: exactly one of the fields in [routes lines
                                from] must be set
                              rule: (has(self.routes)?1:0)+(has(self.lines)?1:0)+(has(self.from)?1:0)
                                == 1
                          range:
                            description: 'Range of the radio. Default: 300m.'
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be more than zero
                              rule: self.matches('[1-9]')
                            - message: needs a number and a unit of length (m, km,
                                mi), such as 200m, 193km or 120mi
                              rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                          roadsideUnitsPerRoute:
                            description: 'RoadsideUnitsPerRoute places that many fixed
                              relays at random along each route. Default: 0.'
                            format: int32
                            maximum: 1000
                            minimum: 0
                            type: integer
                        required:
                        - buses
                        type: object
                      reservationGrace:
                        description: 'ReservationGrace is how long after its stated
                          arrival a reservation expires. Default: 10m.'
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      reservations:
                        description: |-
                          Reservations go by Cellular at once; by Relay through the first relay met on the way; or by
                          RelayAggregated, in which a relay holds them until just before the next publication.
                          Default: Cellular.
                        enum:
                        - Cellular
                        - Relay
                        - RelayAggregated
                        type: string
                    type: object
                    x-kubernetes-validations:
                    - message: 'this mode needs relays: buses or roadside units'
                      rule: has(self.relays) || !has(self.mode) || !self.mode.startsWith('Relay')
                    - message: 'reservations by relay need relays: buses or roadside
                        units'
                      rule: has(self.relays) || !has(self.reservations) || self.reservations
                        == 'Cellular'
                  map:
                    description: Map is the road network. A scenario needs none if
                      its only demand is sessions, or if it is a study of homes alone.
                      For its fields, run `kubectl explain scenario.spec.map`.
                    properties:
                      from:
                        properties:
                          configMap:
                            properties:
                              key:
                                maxLength: 253
                                pattern: ^[-._a-zA-Z0-9]+$
                                type: string
                              name:
                                maxLength: 253
                                pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                type: string
                            required:
                            - key
                            - name
                            type: object
                          encoding:
                            enum:
                            - GBK
                            - CP949
                            - Shift-JIS
                            type: string
                          file:
                            maxLength: 1024
                            minLength: 1
                            type: string
                          sha256:
                            maxLength: 64
                            type: string
                            x-kubernetes-validations:
                            - message: must be the 64 hex digits that sha256sum prints
                              rule: self.matches('^[0-9a-fA-F]{64}$')
                          upload:
                            maxLength: 1024
                            minLength: 1
                            type: string
                          url:
                            maxLength: 1024
                            type: string
                            x-kubernetes-validations:
                            - message: must start with https:// or http://
                              rule: self.matches('^https?://.')
                          volume:
                            properties:
                              claimName:
                                maxLength: 253
                                pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                type: string
                              path:
                                maxLength: 1024
                                minLength: 1
                                type: string
                            required:
                            - claimName
                            - path
                            type: object
                        type: object
                        x-kubernetes-validations:
                        - message: url and upload need sha256, so that every run reads
                            the same bytes
                          rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                        - message: exactly one of the fields in [file configMap volume
                            url upload] must be set
                          rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                            == 1
                      grid:
                        properties:
                          block:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be more than zero
                              rule: self.matches('[1-9]')
                            - message: needs a number and a unit of length (m, km,
                                mi), such as 200m, 193km or 120mi
                              rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                          height:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be more than zero
                              rule: self.matches('[1-9]')
                            - message: needs a number and a unit of length (m, km,
                                mi), such as 200m, 193km or 120mi
                              rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                          speed:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be more than zero
                              rule: self.matches('[1-9]')
                            - message: needs a number and a unit of speed (km/h, m/s,
                                mph), such as 50km/h
                              rule: self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')
                          width:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be more than zero
                              rule: self.matches('[1-9]')
                            - message: needs a number and a unit of length (m, km,
                                mi), such as 200m, 193km or 120mi
                              rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                        required:
                        - block
                        - height
                        - width
                        type: object
                      network:
                        properties:
                          links:
                            items:
                              properties:
                                from:
                                  maxLength: 63
                                  minLength: 1
                                  type: string
                                length:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be more than zero
                                    rule: self.matches('[1-9]')
                                  - message: needs a number and a unit of length (m,
                                      km, mi), such as 200m, 193km or 120mi
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                                name:
                                  maxLength: 63
                                  minLength: 1
                                  type: string
                                oneWay:
                                  type: boolean
                                speed:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be more than zero
                                    rule: self.matches('[1-9]')
                                  - message: needs a number and a unit of speed (km/h,
                                      m/s, mph), such as 50km/h
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')
                                to:
                                  maxLength: 63
                                  minLength: 1
                                  type: string
                              required:
                              - from
                              - to
                              type: object
                            maxItems: 4000
                            minItems: 1
                            type: array
                          nodes:
                            items:
                              properties:
                                east:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of length (m,
                                      km, mi), such as 200m or -1.2km
                                    rule: self.matches('^-?[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                                name:
                                  maxLength: 63
                                  minLength: 1
                                  type: string
                                north:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of length (m,
                                      km, mi), such as 200m or -1.2km
                                    rule: self.matches('^-?[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                              required:
                              - east
                              - name
                              - north
                              type: object
                            maxItems: 1000
                            minItems: 2
                            type: array
                        required:
                        - links
                        - nodes
                        type: object
                      properties:
                        properties:
                          against:
                            items:
                              type: string
                            type: array
                          along:
                            items:
                              type: string
                            type: array
                          class:
                            type: string
                          oneWay:
                            type: string
                          roads:
                            items:
                              type: string
                            type: array
                          speed:
                            type: string
                          speedUnit:
                            enum:
                            - km/h
                            - mph
                            - m/s
                            type: string
                        type: object
                      speeds:
                        items:
                          properties:
                            byHour:
                              items:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: needs a number and a unit of speed (km/h,
                                    m/s, mph), such as 50km/h
                                  rule: self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')
                              maxItems: 24
                              minItems: 24
                              type: array
                            class:
                              enum:
                              - motorway
                              - trunk
                              - primary
                              - secondary
                              - tertiary
                              - unclassified
                              - residential
                              - living_street
                              type: string
                            column:
                              maxLength: 128
                              type: string
                            dateOrder:
                              enum:
                              - DayFirst
                              - MonthFirst
                              type: string
                            firstDay:
                              maxLength: 10
                              type: string
                              x-kubernetes-validations:
                              - message: must be a date in quotes, such as '2024-06-30'
                                rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                            from:
                              properties:
                                configMap:
                                  properties:
                                    key:
                                      maxLength: 253
                                      pattern: ^[-._a-zA-Z0-9]+$
                                      type: string
                                    name:
                                      maxLength: 253
                                      pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                      type: string
                                  required:
                                  - key
                                  - name
                                  type: object
                                encoding:
                                  enum:
                                  - GBK
                                  - CP949
                                  - Shift-JIS
                                  type: string
                                file:
                                  maxLength: 1024
                                  minLength: 1
                                  type: string
                                sha256:
                                  maxLength: 64
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be the 64 hex digits that sha256sum
                                      prints
                                    rule: self.matches('^[0-9a-fA-F]{64}$')
                                upload:
                                  maxLength: 1024
                                  minLength: 1
                                  type: string
                                url:
                                  maxLength: 1024
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must start with https:// or http://
                                    rule: self.matches('^https?://.')
                                volume:
                                  properties:
                                    claimName:
                                      maxLength: 253
                                      pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                      type: string
                                    path:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                  required:
                                  - claimName
                                  - path
                                  type: object
                              type: object
                              x-kubernetes-validations:
                              - message: url and upload need sha256, so that every
                                  run reads the same bytes
                                rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                              - message: exactly one of the fields in [file configMap
                                  volume url upload] must be set
                                rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                  == 1
                            periodLength:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                            road:
                              maxLength: 128
                              minLength: 1
                              type: string
                            timeColumn:
                              maxLength: 128
                              type: string
                            timeZone:
                              maxLength: 63
                              type: string
                            timesAre:
                              enum:
                              - Starts
                              - Ends
                              type: string
                            unit:
                              enum:
                              - km/h
                              - m/s
                              - mph
                              type: string
                            utcOffset:
                              maxLength: 6
                              type: string
                              x-kubernetes-validations:
                              - message: must be a sign, hours and minutes in quotes,
                                  such as '+01:00'
                                rule: self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')
                            where:
                              additionalProperties:
                                type: string
                              maxProperties: 8
                              minProperties: 1
                              type: object
                          type: object
                          x-kubernetes-validations:
                          - message: from needs unit, to say what its numbers mean
                            rule: '!has(self.from) || has(self.unit)'
                          - message: at most one of the fields in [class road] may
                              be set
                            rule: (has(self.class)?1:0)+(has(self.road)?1:0) <= 1
                          - message: exactly one of the fields in [byHour from] must
                              be set
                            rule: (has(self.byHour)?1:0)+(has(self.from)?1:0) == 1
                        maxItems: 256
                        type: array
                      utmZone:
                        maxLength: 3
                        type: string
                        x-kubernetes-validations:
                        - message: must be a zone from 1 to 60 and a hemisphere, such
                            as 33N
                          rule: self.matches('^([1-9]|[1-5][0-9]|60)[NS]$')
                    type: object
                    x-kubernetes-validations:
                    - message: exactly one of the fields in [grid from network] must
                        be set
                      rule: (has(self.grid)?1:0)+(has(self.from)?1:0)+(has(self.network)?1:0)
                        == 1
                  mobileStorage:
                    description: MobileStorage sends storage vehicles from stations
                      with spare power to stations short of it.
                    properties:
                      feederFirst:
                        description: |-
                          FeederFirst makes a receiver use delivered energy only for what its grid connection cannot give, which takes far
                          fewer deliveries. Default: false, so that delivered energy is used first.
                        type: boolean
                      plan:
                        description: |-
                          Plan is Optimal for the least cost, Random as a baseline, or None to deliver nothing.
                          Default: Optimal.
                        enum:
                        - Optimal
                        - Random
                        - None
                        type: string
                      receivers:
                        description: Receivers are the stations short of power.
                        items:
                          description: Receiver is a group of stations at which storage
                            vehicles unload.
                          properties:
                            availability:
                              description: 'Availability is the share of drivers who
                                should find a charger at once. Default: 90%.'
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            station:
                              description: Station is the name of an entry in stations.
                              maxLength: 63
                              minLength: 1
                              type: string
                          required:
                          - station
                          type: object
                        maxItems: 128
                        minItems: 1
                        type: array
                      suppliers:
                        description: Suppliers are the stations with power to spare.
                        items:
                          description: Supplier is a group of stations at which storage
                            vehicles load.
                          properties:
                            availability:
                              description: 'Availability is the share of its own drivers
                                who must still find a charger at once. Default: 95%.'
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            price:
                              description: Price per kWh of the E kWh sent to one
                                receiver in an hour.
                              properties:
                                constant:
                                  description: Constant is the base price.
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must not be negative
                                    rule: self.matches('^[0-9]')
                                  - message: must be a decimal number in quotes, such
                                      as '0.25'
                                    rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                                linear:
                                  description: Linear is the factor of E.
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must not be negative
                                    rule: self.matches('^[0-9]')
                                  - message: must be a decimal number in quotes, such
                                      as '0.25'
                                    rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                                quadratic:
                                  description: Quadratic is the factor of E².
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must not be negative
                                    rule: self.matches('^[0-9]')
                                  - message: must be a decimal number in quotes, such
                                      as '0.25'
                                    rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                              type: object
                            station:
                              description: Station is the name of an entry in stations.
                              maxLength: 63
                              minLength: 1
                              type: string
                          required:
                          - station
                          type: object
                        maxItems: 128
                        minItems: 1
                        type: array
                      transportPrice:
                        description: 'TransportPrice is the cost of carrying 1 kWh
                          for 1 km. Default: "0.004".'
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must not be negative
                          rule: self.matches('^[0-9]')
                        - message: must be a decimal number in quotes, such as '0.25'
                          rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                      unit:
                        description: 'Unit is the energy of a typical charging stop,
                          in which deliveries are planned. Default: 15kWh.'
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of energy (Wh, kWh, MWh),
                            such as 33.8kWh
                          rule: self.matches('^[0-9]+([.][0-9]+)? ?(Wh|[kK][wW]h|MWh)$')
                      vehicleCapacity:
                        description: 'VehicleCapacity is the most that one storage
                          vehicle carries. Default: 60kWh.'
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of energy (Wh, kWh, MWh),
                            such as 33.8kWh
                          rule: self.matches('^[0-9]+([.][0-9]+)? ?(Wh|[kK][wW]h|MWh)$')
                      vehiclePower:
                        description: 'VehiclePower is the most that a storage vehicle
                          takes while loading. Default: 120kW.'
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of power (W, kW, MW),
                            such as 62kW
                          rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                    required:
                    - receivers
                    - suppliers
                    type: object
                  observed:
                    description: Observed are logs of real sessions that the run is
                      compared with. They change nothing that is simulated. For its
                      fields, run `kubectl explain scenario.spec.observed`.
                    items:
                      properties:
                        columns:
                          properties:
                            charger:
                              type: string
                            end:
                              type: string
                            endTime:
                              type: string
                            energy:
                              type: string
                            energyUnit:
                              enum:
                              - Wh
                              - kWh
                              - MWh
                              type: string
                            meterStart:
                              type: string
                            meterStop:
                              type: string
                            site:
                              type: string
                            start:
                              type: string
                            startTime:
                              type: string
                          type: object
                        dateOrder:
                          enum:
                          - DayFirst
                          - MonthFirst
                          type: string
                        firstDay:
                          maxLength: 10
                          type: string
                          x-kubernetes-validations:
                          - message: must be a date in quotes, such as '2024-06-30'
                            rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                        from:
                          properties:
                            configMap:
                              properties:
                                key:
                                  maxLength: 253
                                  pattern: ^[-._a-zA-Z0-9]+$
                                  type: string
                                name:
                                  maxLength: 253
                                  pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                  type: string
                              required:
                              - key
                              - name
                              type: object
                            encoding:
                              enum:
                              - GBK
                              - CP949
                              - Shift-JIS
                              type: string
                            file:
                              maxLength: 1024
                              minLength: 1
                              type: string
                            sha256:
                              maxLength: 64
                              type: string
                              x-kubernetes-validations:
                              - message: must be the 64 hex digits that sha256sum
                                  prints
                                rule: self.matches('^[0-9a-fA-F]{64}$')
                            upload:
                              maxLength: 1024
                              minLength: 1
                              type: string
                            url:
                              maxLength: 1024
                              type: string
                              x-kubernetes-validations:
                              - message: must start with https:// or http://
                                rule: self.matches('^https?://.')
                            volume:
                              properties:
                                claimName:
                                  maxLength: 253
                                  pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                  type: string
                                path:
                                  maxLength: 1024
                                  minLength: 1
                                  type: string
                              required:
                              - claimName
                              - path
                              type: object
                          type: object
                          x-kubernetes-validations:
                          - message: url and upload need sha256, so that every run
                              reads the same bytes
                            rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                          - message: exactly one of the fields in [file configMap
                              volume url upload] must be set
                            rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                              == 1
                        lastDay:
                          maxLength: 10
                          type: string
                          x-kubernetes-validations:
                          - message: must be a date in quotes, such as '2024-06-30'
                            rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                        maxStay:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        station:
                          maxLength: 63
                          minLength: 1
                          type: string
                        timeZone:
                          maxLength: 63
                          type: string
                        where:
                          additionalProperties:
                            type: string
                          maxProperties: 8
                          minProperties: 1
                          type: object
                      required:
                      - from
                      type: object
                    maxItems: 16
                    type: array
                  output:
                    description: Output says how much detail the results hold. For
                      its fields, run `kubectl explain scenario.spec.output`.
                    properties:
                      interval:
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      loads:
                        type: boolean
                      stops:
                        type: boolean
                    type: object
                  rangeByTemperature:
                    description: |-
                      RangeByTemperature goes in straight lines between its points, and is flat beyond them. Default: 59% at 20F, 100%
                      at 75F and 83% at 95F, as AAA measured in 2019.
                    items:
                      description: RangePoint is a point of a vehicle's range by temperature.
                      properties:
                        range:
                          description: Range is the share of its range that the vehicle
                            has there.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: must be a percentage from 0% to 100%, such as
                              30%
                            rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                              ?%$')
                        temperature:
                          description: Temperature rises from point to point.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of temperature (C,
                              F), such as -5C
                            rule: self.matches('^-?[0-9]{1,3}([.][0-9]+)? ?°?(C|F)$')
                      required:
                      - range
                      - temperature
                      type: object
                    maxItems: 16
                    minItems: 1
                    type: array
                  seed:
                    description: |-
                      Seed picks the random drivers and trips. Two scenarios with the same seed, map and fleets have
                      the same drivers, whatever else differs. Default: 0.
                    format: int64
                    type: integer
                  selection:
                    description: 'Selection says how a station is chosen. Default:
                      the nearest. For its fields, run `kubectl explain scenario.spec.selection`.'
                    properties:
                      askAgainAfter:
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      candidates:
                        format: int32
                        maximum: 1024
                        minimum: 1
                        type: integer
                      controller:
                        enum:
                        - District
                        - City
                        type: string
                      countEnRoute:
                        type: boolean
                      drivers:
                        properties:
                          askAgain:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be a percentage from 0% to 100%, such
                                as 30%
                              rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                ?%$')
                          cancel:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be a percentage from 0% to 100%, such
                                as 30%
                              rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                ?%$')
                          noShow:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be a percentage from 0% to 100%, such
                                as 30%
                              rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                ?%$')
                          reject:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be a percentage from 0% to 100%, such
                                as 30%
                              rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                ?%$')
                          responseTime:
                            properties:
                              max:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: needs a number and a unit of time (ms,
                                    s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                  rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                              min:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: needs a number and a unit of time (ms,
                                    s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                  rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                            required:
                            - max
                            - min
                            type: object
                        type: object
                      forecastAsPrinted:
                        type: boolean
                      forecastEntries:
                        format: int32
                        maximum: 1000
                        minimum: 1
                        type: integer
                      forecastHorizon:
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      lostIfUnserved:
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      maxDistance:
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of length (m, km, mi),
                            such as 200m, 193km or 120mi
                          rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                      maxTravel:
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      policy:
                        enum:
                        - Nearest
                        - ShortestTravel
                        - ShortestQueue
                        - EarliestAvailable
                        - Forecast
                        - ExpectedWait
                        - ShortestTrip
                        - ThreeLevel
                        - TimeSlots
                        - LowestCost
                        type: string
                      retries:
                        format: int32
                        maximum: 4
                        minimum: 0
                        type: integer
                      threeLevel:
                        properties:
                          arrivalDeadline:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be more than zero
                              rule: self.matches('[1-9]')
                            - message: needs a number and a unit of time (ms, s, m,
                                h, d), such as 90s, 15m, 12h or 1h30m
                              rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                          energyWeight:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be a percentage from 0% to 100%, such
                                as 30%
                              rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                ?%$')
                          responseDeadline:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be more than zero
                              rule: self.matches('[1-9]')
                            - message: needs a number and a unit of time (ms, s, m,
                                h, d), such as 90s, 15m, 12h or 1h30m
                              rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                          travelWeight:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be a percentage from 0% to 100%, such
                                as 30%
                              rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                ?%$')
                        type: object
                      timeSlots:
                        properties:
                          assignment:
                            enum:
                            - RandomFit
                            - BestFit
                            - Refit
                            - Heuristic
                            - Exact
                            type: string
                          balanceWeight:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be a percentage from 0% to 100%, such
                                as 30%
                              rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                ?%$')
                          batchWindow:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be more than zero
                              rule: self.matches('[1-9]')
                            - message: needs a number and a unit of time (ms, s, m,
                                h, d), such as 90s, 15m, 12h or 1h30m
                              rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                          messageLoss:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be a percentage from 0% to 100%, such
                                as 30%
                              rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                ?%$')
                          messageRetries:
                            format: int32
                            maximum: 20
                            minimum: 0
                            type: integer
                          nodeBudget:
                            format: int64
                            maximum: 1000000000
                            minimum: 1
                            type: integer
                          radioRange:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be more than zero
                              rule: self.matches('[1-9]')
                            - message: needs a number and a unit of length (m, km,
                                mi), such as 200m, 193km or 120mi
                              rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                          threshold:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be more than zero
                              rule: self.matches('[1-9]')
                            - message: needs a number and a unit of time (ms, s, m,
                                h, d), such as 90s, 15m, 12h or 1h30m
                              rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                          unit:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be more than zero
                              rule: self.matches('[1-9]')
                            - message: needs a number and a unit of time (ms, s, m,
                                h, d), such as 90s, 15m, 12h or 1h30m
                              rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                          writeLP:
                            type: boolean
                        type: object
                      valueOfTime:
                        maxLength: 20
                        type: string
                        x-kubernetes-validations:
                        - message: must be a number in quotes with up to six decimals,
                            such as '0.25'
                          rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                    type: object
                  sessions:
                    description: Sessions are logs of real charging sessions, replayed
                      or resampled. For its fields, run `kubectl explain scenario.spec.sessions`.
                    items:
                      properties:
                        columns:
                          properties:
                            charger:
                              type: string
                            end:
                              type: string
                            endTime:
                              type: string
                            energy:
                              type: string
                            energyUnit:
                              enum:
                              - Wh
                              - kWh
                              - MWh
                              type: string
                            meterStart:
                              type: string
                            meterStop:
                              type: string
                            site:
                              type: string
                            start:
                              type: string
                            startTime:
                              type: string
                          type: object
                        dateOrder:
                          enum:
                          - DayFirst
                          - MonthFirst
                          type: string
                        firstDay:
                          maxLength: 10
                          type: string
                          x-kubernetes-validations:
                          - message: must be a date in quotes, such as '2024-06-30'
                            rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                        from:
                          properties:
                            configMap:
                              properties:
                                key:
                                  maxLength: 253
                                  pattern: ^[-._a-zA-Z0-9]+$
                                  type: string
                                name:
                                  maxLength: 253
                                  pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                  type: string
                              required:
                              - key
                              - name
                              type: object
                            encoding:
                              enum:
                              - GBK
                              - CP949
                              - Shift-JIS
                              type: string
                            file:
                              maxLength: 1024
                              minLength: 1
                              type: string
                            sha256:
                              maxLength: 64
                              type: string
                              x-kubernetes-validations:
                              - message: must be the 64 hex digits that sha256sum
                                  prints
                                rule: self.matches('^[0-9a-fA-F]{64}$')
                            upload:
                              maxLength: 1024
                              minLength: 1
                              type: string
                            url:
                              maxLength: 1024
                              type: string
                              x-kubernetes-validations:
                              - message: must start with https:// or http://
                                rule: self.matches('^https?://.')
                            volume:
                              properties:
                                claimName:
                                  maxLength: 253
                                  pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                  type: string
                                path:
                                  maxLength: 1024
                                  minLength: 1
                                  type: string
                              required:
                              - claimName
                              - path
                              type: object
                          type: object
                          x-kubernetes-validations:
                          - message: url and upload need sha256, so that every run
                              reads the same bytes
                            rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                          - message: exactly one of the fields in [file configMap
                              volume url upload] must be set
                            rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                              == 1
                        lastDay:
                          maxLength: 10
                          type: string
                          x-kubernetes-validations:
                          - message: must be a date in quotes, such as '2024-06-30'
                            rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                        maxStay:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        mode:
                          enum:
                          - Replay
                          - Resample
                          type: string
                        name:
                          maxLength: 63
                          minLength: 1
                          type: string
                        scale:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be a percentage, such as 10% or 250%
                            rule: self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')
                        station:
                          maxLength: 63
                          minLength: 1
                          type: string
                        timeZone:
                          maxLength: 63
                          type: string
                        where:
                          additionalProperties:
                            type: string
                          maxProperties: 8
                          minProperties: 1
                          type: object
                      required:
                      - from
                      - name
                      type: object
                    maxItems: 16
                    minItems: 1
                    type: array
                    x-kubernetes-validations:
                    - message: names must differ
                      rule: self.all(a, self.exists_one(b, a.name == b.name))
                  startDate:
                    description: |-
                      StartDate is the day on which the run starts, and lines up every dated file. Default: that of the first logged
                      session; otherwise the run has no date.
                    maxLength: 10
                    type: string
                    x-kubernetes-validations:
                    - message: must be a date in quotes, such as '2024-06-30'
                      rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                  startDay:
                    description: |-
                      StartDay is the day of the week on which the run starts, for routines and opening hours. Default: that of the
                      run's date, or else Monday.
                    enum:
                    - Monday
                    - Tuesday
                    - Wednesday
                    - Thursday
                    - Friday
                    - Saturday
                    - Sunday
                    type: string
                  startTime:
                    description: 'StartTime is the time of day at which the run starts.
                      Default: "00:00".'
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be a time of day in quotes, such as '06:30'
                      rule: self.matches('^([01]?[0-9]|2[0-3]):[0-5][0-9]$')
                  stations:
                    description: Stations are the places to charge, in groups that
                      share their equipment. With sessions, they can come from the
                      log. For its fields, run `kubectl explain scenario.spec.stations`.
                    items:
                      properties:
                        at:
                          items:
                            properties:
                              east:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: needs a number and a unit of length (m,
                                    km, mi), such as 200m or -1.2km
                                  rule: self.matches('^-?[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                              lat:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: must be a decimal number in quotes, such
                                    as '0.25'
                                  rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                              lon:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: must be a decimal number in quotes, such
                                    as '0.25'
                                  rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                              node:
                                maxLength: 63
                                minLength: 1
                                type: string
                              north:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: needs a number and a unit of length (m,
                                    km, mi), such as 200m or -1.2km
                                  rule: self.matches('^-?[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                            type: object
                            x-kubernetes-validations:
                            - message: lon goes with lat, and east with north
                              rule: has(self.lon) == has(self.lat) && has(self.east)
                                == has(self.north)
                            - message: exactly one of the fields in [lon east node]
                                must be set
                              rule: (has(self.lon)?1:0)+(has(self.east)?1:0)+(has(self.node)?1:0)
                                == 1
                          maxItems: 128
                          minItems: 1
                          type: array
                        chargers:
                          items:
                            properties:
                              count:
                                format: int32
                                maximum: 2000
                                minimum: 1
                                type: integer
                              current:
                                enum:
                                - AC
                                - DC
                                type: string
                              efficiency:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: must be a percentage from 0% to 100%, such
                                    as 30%
                                  rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                    ?%$')
                              plugs:
                                maxLength: 48
                                type: string
                                x-kubernetes-validations:
                                - message: must be Type1, Type2, Type3, CCS, CHAdeMO,
                                    NACS or GBT, or several joined by +, such as Type2+CCS
                                  rule: self.matches('^(Type1|Type2|Type3|CCS|CHAdeMO|NACS|GBT)([+](Type1|Type2|Type3|CCS|CHAdeMO|NACS|GBT))*$')
                              power:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: must be more than zero
                                  rule: self.matches('[1-9]')
                                - message: needs a number and a unit of power (W,
                                    kW, MW), such as 62kW
                                  rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                            required:
                            - count
                            - power
                            type: object
                          maxItems: 16
                          minItems: 1
                          type: array
                        columns:
                          properties:
                            count:
                              type: string
                            crs:
                              maxLength: 63
                              type: string
                            east:
                              type: string
                            lat:
                              type: string
                            latLon:
                              type: string
                            lon:
                              type: string
                            lonLat:
                              type: string
                            name:
                              type: string
                            north:
                              type: string
                            power:
                              type: string
                            powerUnit:
                              enum:
                              - W
                              - kW
                              - MW
                              type: string
                          type: object
                        cost:
                          properties:
                            build:
                              maxLength: 20
                              type: string
                              x-kubernetes-validations:
                              - message: must be a number in quotes with up to six
                                  decimals, such as '0.25'
                                rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                            perYear:
                              maxLength: 20
                              type: string
                              x-kubernetes-validations:
                              - message: must be a number in quotes with up to six
                                  decimals, such as '0.25'
                                rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                            years:
                              format: int32
                              maximum: 100
                              minimum: 1
                              type: integer
                          type: object
                        count:
                          format: int32
                          maximum: 100000
                          minimum: 0
                          type: integer
                        defaultFastPower:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of power (W, kW, MW),
                              such as 62kW
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                        defaultPower:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of power (W, kW, MW),
                              such as 62kW
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                        from:
                          properties:
                            configMap:
                              properties:
                                key:
                                  maxLength: 253
                                  pattern: ^[-._a-zA-Z0-9]+$
                                  type: string
                                name:
                                  maxLength: 253
                                  pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                  type: string
                              required:
                              - key
                              - name
                              type: object
                            encoding:
                              enum:
                              - GBK
                              - CP949
                              - Shift-JIS
                              type: string
                            file:
                              maxLength: 1024
                              minLength: 1
                              type: string
                            sha256:
                              maxLength: 64
                              type: string
                              x-kubernetes-validations:
                              - message: must be the 64 hex digits that sha256sum
                                  prints
                                rule: self.matches('^[0-9a-fA-F]{64}$')
                            upload:
                              maxLength: 1024
                              minLength: 1
                              type: string
                            url:
                              maxLength: 1024
                              type: string
                              x-kubernetes-validations:
                              - message: must start with https:// or http://
                                rule: self.matches('^https?://.')
                            volume:
                              properties:
                                claimName:
                                  maxLength: 253
                                  pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                  type: string
                                path:
                                  maxLength: 1024
                                  minLength: 1
                                  type: string
                              required:
                              - claimName
                              - path
                              type: object
                          type: object
                          x-kubernetes-validations:
                          - message: url and upload need sha256, so that every run
                              reads the same bytes
                            rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                          - message: exactly one of the fields in [file configMap
                              volume url upload] must be set
                            rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                              == 1
                        fromLog:
                          type: boolean
                          x-kubernetes-validations:
                          - message: must be true, or left out
                            rule: self
                        fromMap:
                          type: boolean
                          x-kubernetes-validations:
                          - message: must be true, or left out
                            rule: self
                        kind:
                          enum:
                          - PlugIn
                          - Lot
                          type: string
                        name:
                          maxLength: 63
                          minLength: 1
                          type: string
                        openingHours:
                          maxLength: 255
                          type: string
                        outages:
                          properties:
                            meanTimeBetweenFailures:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                            meanTimeToRepair:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                            schedule:
                              items:
                                properties:
                                  chargers:
                                    format: int32
                                    minimum: 1
                                    type: integer
                                  duration:
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: must be more than zero
                                      rule: self.matches('[1-9]')
                                    - message: needs a number and a unit of time (ms,
                                        s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                                  start:
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: needs a number and a unit of time (ms,
                                        s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                                required:
                                - duration
                                - start
                                type: object
                              maxItems: 64
                              type: array
                            waitForRepair:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                          type: object
                          x-kubernetes-validations:
                          - message: meanTimeBetweenFailures and meanTimeToRepair
                              go together
                            rule: has(self.meanTimeBetweenFailures) == has(self.meanTimeToRepair)
                        price:
                          properties:
                            idleGrace:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                            idlePerHour:
                              maxLength: 20
                              type: string
                              x-kubernetes-validations:
                              - message: must be a number in quotes with up to six
                                  decimals, such as '0.25'
                                rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                            perKWh:
                              maxLength: 20
                              type: string
                              x-kubernetes-validations:
                              - message: must be a number in quotes with up to six
                                  decimals, such as '0.25'
                                rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                            perKWhByHour:
                              items:
                                maxLength: 20
                                type: string
                                x-kubernetes-validations:
                                - message: must be a number in quotes with up to six
                                    decimals, such as '0.25'
                                  rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                              maxItems: 24
                              minItems: 24
                              type: array
                            perSession:
                              maxLength: 20
                              type: string
                              x-kubernetes-validations:
                              - message: must be a number in quotes with up to six
                                  decimals, such as '0.25'
                                rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                          type: object
                        queueLimit:
                          format: int32
                          minimum: 0
                          type: integer
                        sharedPower:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of power (W, kW, MW),
                              such as 62kW
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                        site:
                          properties:
                            baseLoad:
                              properties:
                                byHour:
                                  items:
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: needs a number and a unit of power
                                        (W, kW, MW), such as 62kW
                                      rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                  maxItems: 24
                                  minItems: 24
                                  type: array
                                column:
                                  maxLength: 128
                                  type: string
                                constant:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of power (W,
                                      kW, MW), such as 62kW
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                dateOrder:
                                  enum:
                                  - DayFirst
                                  - MonthFirst
                                  type: string
                                firstDay:
                                  maxLength: 10
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a date in quotes, such as '2024-06-30'
                                    rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                                from:
                                  properties:
                                    configMap:
                                      properties:
                                        key:
                                          maxLength: 253
                                          pattern: ^[-._a-zA-Z0-9]+$
                                          type: string
                                        name:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                      required:
                                      - key
                                      - name
                                      type: object
                                    encoding:
                                      enum:
                                      - GBK
                                      - CP949
                                      - Shift-JIS
                                      type: string
                                    file:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    sha256:
                                      maxLength: 64
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must be the 64 hex digits that sha256sum
                                          prints
                                        rule: self.matches('^[0-9a-fA-F]{64}$')
                                    upload:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    url:
                                      maxLength: 1024
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must start with https:// or http://
                                        rule: self.matches('^https?://.')
                                    volume:
                                      properties:
                                        claimName:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                        path:
                                          maxLength: 1024
                                          minLength: 1
                                          type: string
                                      required:
                                      - claimName
                                      - path
                                      type: object
                                  type: object
                                  x-kubernetes-validations:
                                  - message: url and upload need sha256, so that every
                                      run reads the same bytes
                                    rule: '!(has(self.url) || has(self.upload)) ||
                                      has(self.sha256)'
                                  - message: exactly one of the fields in [file configMap
                                      volume url upload] must be set
                                    rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                      == 1
                                peak:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of power (W,
                                      kW, MW), such as 62kW
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                periodLength:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of time (ms,
                                      s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                    rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                                timeColumn:
                                  maxLength: 128
                                  type: string
                                timeZone:
                                  maxLength: 63
                                  type: string
                                timesAre:
                                  enum:
                                  - Starts
                                  - Ends
                                  type: string
                                unit:
                                  enum:
                                  - W
                                  - kW
                                  - MW
                                  - Wh
                                  - kWh
                                  - MWh
                                  type: string
                                utcOffset:
                                  maxLength: 6
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a sign, hours and minutes in
                                      quotes, such as '+01:00'
                                    rule: self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')
                                where:
                                  additionalProperties:
                                    type: string
                                  maxProperties: 8
                                  minProperties: 1
                                  type: object
                              type: object
                              x-kubernetes-validations:
                              - message: from needs either unit or peak, to say what
                                  its numbers mean
                                rule: '!has(self.from) || has(self.unit) != has(self.peak)'
                              - message: exactly one of the fields in [constant byHour
                                  from] must be set
                                rule: (has(self.constant)?1:0)+(has(self.byHour)?1:0)+(has(self.from)?1:0)
                                  == 1
                            battery:
                              properties:
                                capacity:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be more than zero
                                    rule: self.matches('[1-9]')
                                  - message: needs a number and a unit of energy (Wh,
                                      kWh, MWh), such as 33.8kWh
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(Wh|[kK][wW]h|MWh)$')
                                chargePower:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be more than zero
                                    rule: self.matches('[1-9]')
                                  - message: needs a number and a unit of power (W,
                                      kW, MW), such as 62kW
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                initialCharge:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                maxCharge:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                minCharge:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                plan:
                                  properties:
                                    charge:
                                      properties:
                                        byHour:
                                          items:
                                            maxLength: 24
                                            type: string
                                            x-kubernetes-validations:
                                            - message: needs a number and a unit of
                                                power (W, kW, MW), such as 62kW
                                              rule: self.matches('^[0-9]+([.][0-9]+)?
                                                ?(W|[kK][wW]|MW)$')
                                          maxItems: 24
                                          minItems: 24
                                          type: array
                                        column:
                                          maxLength: 128
                                          type: string
                                        constant:
                                          maxLength: 24
                                          type: string
                                          x-kubernetes-validations:
                                          - message: needs a number and a unit of
                                              power (W, kW, MW), such as 62kW
                                            rule: self.matches('^[0-9]+([.][0-9]+)?
                                              ?(W|[kK][wW]|MW)$')
                                        dateOrder:
                                          enum:
                                          - DayFirst
                                          - MonthFirst
                                          type: string
                                        firstDay:
                                          maxLength: 10
                                          type: string
                                          x-kubernetes-validations:
                                          - message: must be a date in quotes, such
                                              as '2024-06-30'
                                            rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                                        from:
                                          properties:
                                            configMap:
                                              properties:
                                                key:
                                                  maxLength: 253
                                                  pattern: ^[-._a-zA-Z0-9]+$
                                                  type: string
                                                name:
                                                  maxLength: 253
                                                  pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                                  type: string
                                              required:
                                              - key
                                              - name
                                              type: object
                                            encoding:
                                              enum:
                                              - GBK
                                              - CP949
                                              - Shift-JIS
                                              type: string
                                            file:
                                              maxLength: 1024
                                              minLength: 1
                                              type: string
                                            sha256:
                                              maxLength: 64
                                              type: string
                                              x-kubernetes-validations:
                                              - message: must be the 64 hex digits
                                                  that sha256sum prints
                                                rule: self.matches('^[0-9a-fA-F]{64}$')
                                            upload:
                                              maxLength: 1024
                                              minLength: 1
                                              type: string
                                            url:
                                              maxLength: 1024
                                              type: string
                                              x-kubernetes-validations:
                                              - message: must start with https://
                                                  or http://
                                                rule: self.matches('^https?://.')
                                            volume:
                                              properties:
                                                claimName:
                                                  maxLength: 253
                                                  pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                                  type: string
                                                path:
                                                  maxLength: 1024
                                                  minLength: 1
                                                  type: string
                                              required:
                                              - claimName
                                              - path
                                              type: object
                                          type: object
                                          x-kubernetes-validations:
                                          - message: url and upload need sha256, so
                                              that every run reads the same bytes
                                            rule: '!(has(self.url) || has(self.upload))
                                              || has(self.sha256)'
                                          - message: exactly one of the fields in
                                              [file configMap volume url upload] must
                                              be set
                                            rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                              == 1
                                        peak:
                                          maxLength: 24
                                          type: string
                                          x-kubernetes-validations:
                                          - message: needs a number and a unit of
                                              power (W, kW, MW), such as 62kW
                                            rule: self.matches('^[0-9]+([.][0-9]+)?
                                              ?(W|[kK][wW]|MW)$')
                                        periodLength:
                                          maxLength: 24
                                          type: string
                                          x-kubernetes-validations:
                                          - message: needs a number and a unit of
                                              time (ms, s, m, h, d), such as 90s,
                                              15m, 12h or 1h30m
                                            rule: self.matches('^([0-9]+([.][0-9]+)?
                                              ?(ms|s|m|min|h|d))+$')
                                        timeColumn:
                                          maxLength: 128
                                          type: string
                                        timeZone:
                                          maxLength: 63
                                          type: string
                                        timesAre:
                                          enum:
                                          - Starts
                                          - Ends
                                          type: string
                                        unit:
                                          enum:
                                          - W
                                          - kW
                                          - MW
                                          - Wh
                                          - kWh
                                          - MWh
                                          type: string
                                        utcOffset:
                                          maxLength: 6
                                          type: string
                                          x-kubernetes-validations:
                                          - message: must be a sign, hours and minutes
                                              in quotes, such as '+01:00'
                                            rule: self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')
                                        where:
                                          additionalProperties:
                                            type: string
                                          maxProperties: 8
                                          minProperties: 1
                                          type: object
                                      type: object
                                      x-kubernetes-validations:
                                      - message: from needs either unit or peak, to
                                          say what its numbers mean
                                        rule: '!has(self.from) || has(self.unit) !=
                                          has(self.peak)'
                                      - message: exactly one of the fields in [constant
                                          byHour from] must be set
                                        rule: (has(self.constant)?1:0)+(has(self.byHour)?1:0)+(has(self.from)?1:0)
                                          == 1
                                    discharge:
                                      properties:
                                        byHour:
                                          items:
                                            maxLength: 24
                                            type: string
                                            x-kubernetes-validations:
                                            - message: needs a number and a unit of
                                                power (W, kW, MW), such as 62kW
                                              rule: self.matches('^[0-9]+([.][0-9]+)?
                                                ?(W|[kK][wW]|MW)$')
                                          maxItems: 24
                                          minItems: 24
                                          type: array
                                        column:
                                          maxLength: 128
                                          type: string
                                        constant:
                                          maxLength: 24
                                          type: string
                                          x-kubernetes-validations:
                                          - message: needs a number and a unit of
                                              power (W, kW, MW), such as 62kW
                                            rule: self.matches('^[0-9]+([.][0-9]+)?
                                              ?(W|[kK][wW]|MW)$')
                                        dateOrder:
                                          enum:
                                          - DayFirst
                                          - MonthFirst
                                          type: string
                                        firstDay:
                                          maxLength: 10
                                          type: string
                                          x-kubernetes-validations:
                                          - message: must be a date in quotes, such
                                              as '2024-06-30'
                                            rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                                        from:
                                          properties:
                                            configMap:
                                              properties:
                                                key:
                                                  maxLength: 253
                                                  pattern: ^[-._a-zA-Z0-9]+$
                                                  type: string
                                                name:
                                                  maxLength: 253
                                                  pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                                  type: string
                                              required:
                                              - key
                                              - name
                                              type: object
                                            encoding:
                                              enum:
                                              - GBK
                                              - CP949
                                              - Shift-JIS
                                              type: string
                                            file:
                                              maxLength: 1024
                                              minLength: 1
                                              type: string
                                            sha256:
                                              maxLength: 64
                                              type: string
                                              x-kubernetes-validations:
                                              - message: must be the 64 hex digits
                                                  that sha256sum prints
                                                rule: self.matches('^[0-9a-fA-F]{64}$')
                                            upload:
                                              maxLength: 1024
                                              minLength: 1
                                              type: string
                                            url:
                                              maxLength: 1024
                                              type: string
                                              x-kubernetes-validations:
                                              - message: must start with https://
                                                  or http://
                                                rule: self.matches('^https?://.')
                                            volume:
                                              properties:
                                                claimName:
                                                  maxLength: 253
                                                  pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                                  type: string
                                                path:
                                                  maxLength: 1024
                                                  minLength: 1
                                                  type: string
                                              required:
                                              - claimName
                                              - path
                                              type: object
                                          type: object
                                          x-kubernetes-validations:
                                          - message: url and upload need sha256, so
                                              that every run reads the same bytes
                                            rule: '!(has(self.url) || has(self.upload))
                                              || has(self.sha256)'
                                          - message: exactly one of the fields in
                                              [file configMap volume url upload] must
                                              be set
                                            rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                              == 1
                                        peak:
                                          maxLength: 24
                                          type: string
                                          x-kubernetes-validations:
                                          - message: needs a number and a unit of
                                              power (W, kW, MW), such as 62kW
                                            rule: self.matches('^[0-9]+([.][0-9]+)?
                                              ?(W|[kK][wW]|MW)$')
                                        periodLength:
                                          maxLength: 24
                                          type: string
                                          x-kubernetes-validations:
                                          - message: needs a number and a unit of
                                              time (ms, s, m, h, d), such as 90s,
                                              15m, 12h or 1h30m
                                            rule: self.matches('^([0-9]+([.][0-9]+)?
                                              ?(ms|s|m|min|h|d))+$')
                                        timeColumn:
                                          maxLength: 128
                                          type: string
                                        timeZone:
                                          maxLength: 63
                                          type: string
                                        timesAre:
                                          enum:
                                          - Starts
                                          - Ends
                                          type: string
                                        unit:
                                          enum:
                                          - W
                                          - kW
                                          - MW
                                          - Wh
                                          - kWh
                                          - MWh
                                          type: string
                                        utcOffset:
                                          maxLength: 6
                                          type: string
                                          x-kubernetes-validations:
                                          - message: must be a sign, hours and minutes
                                              in quotes, such as '+01:00'
                                            rule: self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')
                                        where:
                                          additionalProperties:
                                            type: string
                                          maxProperties: 8
                                          minProperties: 1
                                          type: object
                                      type: object
                                      x-kubernetes-validations:
                                      - message: from needs either unit or peak, to
                                          say what its numbers mean
                                        rule: '!has(self.from) || has(self.unit) !=
                                          has(self.peak)'
                                      - message: exactly one of the fields in [constant
                                          byHour from] must be set
                                        rule: (has(self.constant)?1:0)+(has(self.byHour)?1:0)+(has(self.from)?1:0)
                                          == 1
                                  type: object
                                power:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be more than zero
                                    rule: self.matches('[1-9]')
                                  - message: needs a number and a unit of power (W,
                                      kW, MW), such as 62kW
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                recoverTo:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                refillFromGrid:
                                  type: boolean
                              required:
                              - capacity
                              - power
                              type: object
                            gridLimit:
                              properties:
                                byHour:
                                  items:
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: needs a number and a unit of power
                                        (W, kW, MW), such as 62kW
                                      rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                  maxItems: 24
                                  minItems: 24
                                  type: array
                                column:
                                  maxLength: 128
                                  type: string
                                constant:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of power (W,
                                      kW, MW), such as 62kW
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                dateOrder:
                                  enum:
                                  - DayFirst
                                  - MonthFirst
                                  type: string
                                firstDay:
                                  maxLength: 10
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a date in quotes, such as '2024-06-30'
                                    rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                                from:
                                  properties:
                                    configMap:
                                      properties:
                                        key:
                                          maxLength: 253
                                          pattern: ^[-._a-zA-Z0-9]+$
                                          type: string
                                        name:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                      required:
                                      - key
                                      - name
                                      type: object
                                    encoding:
                                      enum:
                                      - GBK
                                      - CP949
                                      - Shift-JIS
                                      type: string
                                    file:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    sha256:
                                      maxLength: 64
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must be the 64 hex digits that sha256sum
                                          prints
                                        rule: self.matches('^[0-9a-fA-F]{64}$')
                                    upload:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    url:
                                      maxLength: 1024
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must start with https:// or http://
                                        rule: self.matches('^https?://.')
                                    volume:
                                      properties:
                                        claimName:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                        path:
                                          maxLength: 1024
                                          minLength: 1
                                          type: string
                                      required:
                                      - claimName
                                      - path
                                      type: object
                                  type: object
                                  x-kubernetes-validations:
                                  - message: url and upload need sha256, so that every
                                      run reads the same bytes
                                    rule: '!(has(self.url) || has(self.upload)) ||
                                      has(self.sha256)'
                                  - message: exactly one of the fields in [file configMap
                                      volume url upload] must be set
                                    rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                      == 1
                                peak:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of power (W,
                                      kW, MW), such as 62kW
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                periodLength:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of time (ms,
                                      s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                    rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                                timeColumn:
                                  maxLength: 128
                                  type: string
                                timeZone:
                                  maxLength: 63
                                  type: string
                                timesAre:
                                  enum:
                                  - Starts
                                  - Ends
                                  type: string
                                unit:
                                  enum:
                                  - W
                                  - kW
                                  - MW
                                  - Wh
                                  - kWh
                                  - MWh
                                  type: string
                                utcOffset:
                                  maxLength: 6
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a sign, hours and minutes in
                                      quotes, such as '+01:00'
                                    rule: self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')
                                where:
                                  additionalProperties:
                                    type: string
                                  maxProperties: 8
                                  minProperties: 1
                                  type: object
                              type: object
                              x-kubernetes-validations:
                              - message: from needs either unit or peak, to say what
                                  its numbers mean
                                rule: '!has(self.from) || has(self.unit) != has(self.peak)'
                              - message: exactly one of the fields in [constant byHour
                                  from] must be set
                                rule: (has(self.constant)?1:0)+(has(self.byHour)?1:0)+(has(self.from)?1:0)
                                  == 1
                            schedule:
                              enum:
                              - FirstCome
                              - Even
                              - EarliestDeadline
                              - LeastLaxity
                              - Cheapest
                              type: string
                            solar:
                              properties:
                                byHour:
                                  items:
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: needs a number and a unit of power
                                        (W, kW, MW), such as 62kW
                                      rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                  maxItems: 24
                                  minItems: 24
                                  type: array
                                column:
                                  maxLength: 128
                                  type: string
                                constant:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of power (W,
                                      kW, MW), such as 62kW
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                dateOrder:
                                  enum:
                                  - DayFirst
                                  - MonthFirst
                                  type: string
                                firstDay:
                                  maxLength: 10
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a date in quotes, such as '2024-06-30'
                                    rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                                from:
                                  properties:
                                    configMap:
                                      properties:
                                        key:
                                          maxLength: 253
                                          pattern: ^[-._a-zA-Z0-9]+$
                                          type: string
                                        name:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                      required:
                                      - key
                                      - name
                                      type: object
                                    encoding:
                                      enum:
                                      - GBK
                                      - CP949
                                      - Shift-JIS
                                      type: string
                                    file:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    sha256:
                                      maxLength: 64
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must be the 64 hex digits that sha256sum
                                          prints
                                        rule: self.matches('^[0-9a-fA-F]{64}$')
                                    upload:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    url:
                                      maxLength: 1024
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must start with https:// or http://
                                        rule: self.matches('^https?://.')
                                    volume:
                                      properties:
                                        claimName:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                        path:
                                          maxLength: 1024
                                          minLength: 1
                                          type: string
                                      required:
                                      - claimName
                                      - path
                                      type: object
                                  type: object
                                  x-kubernetes-validations:
                                  - message: url and upload need sha256, so that every
                                      run reads the same bytes
                                    rule: '!(has(self.url) || has(self.upload)) ||
                                      has(self.sha256)'
                                  - message: exactly one of the fields in [file configMap
                                      volume url upload] must be set
                                    rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                      == 1
                                peak:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of power (W,
                                      kW, MW), such as 62kW
                                    rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                periodLength:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of time (ms,
                                      s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                    rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                                timeColumn:
                                  maxLength: 128
                                  type: string
                                timeZone:
                                  maxLength: 63
                                  type: string
                                timesAre:
                                  enum:
                                  - Starts
                                  - Ends
                                  type: string
                                unit:
                                  enum:
                                  - W
                                  - kW
                                  - MW
                                  - Wh
                                  - kWh
                                  - MWh
                                  type: string
                                utcOffset:
                                  maxLength: 6
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a sign, hours and minutes in
                                      quotes, such as '+01:00'
                                    rule: self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')
                                where:
                                  additionalProperties:
                                    type: string
                                  maxProperties: 8
                                  minProperties: 1
                                  type: object
                              type: object
                              x-kubernetes-validations:
                              - message: from needs either unit or peak, to say what
                                  its numbers mean
                                rule: '!has(self.from) || has(self.unit) != has(self.peak)'
                              - message: exactly one of the fields in [constant byHour
                                  from] must be set
                                rule: (has(self.constant)?1:0)+(has(self.byHour)?1:0)+(has(self.from)?1:0)
                                  == 1
                            transformer:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of power (W, kW,
                                  MW), such as 62kW
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                          type: object
                        tariff:
                          properties:
                            demandCharge:
                              maxLength: 20
                              type: string
                              x-kubernetes-validations:
                              - message: must be a number in quotes with up to six
                                  decimals, such as '0.25'
                                rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                            energy:
                              properties:
                                byHour:
                                  items:
                                    maxLength: 24
                                    type: string
                                    x-kubernetes-validations:
                                    - message: must be a decimal number in quotes,
                                        such as '0.25'
                                      rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                                  maxItems: 24
                                  minItems: 24
                                  type: array
                                column:
                                  maxLength: 128
                                  type: string
                                constant:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a decimal number in quotes, such
                                      as '0.25'
                                    rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                                dateOrder:
                                  enum:
                                  - DayFirst
                                  - MonthFirst
                                  type: string
                                firstDay:
                                  maxLength: 10
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a date in quotes, such as '2024-06-30'
                                    rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                                from:
                                  properties:
                                    configMap:
                                      properties:
                                        key:
                                          maxLength: 253
                                          pattern: ^[-._a-zA-Z0-9]+$
                                          type: string
                                        name:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                      required:
                                      - key
                                      - name
                                      type: object
                                    encoding:
                                      enum:
                                      - GBK
                                      - CP949
                                      - Shift-JIS
                                      type: string
                                    file:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    sha256:
                                      maxLength: 64
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must be the 64 hex digits that sha256sum
                                          prints
                                        rule: self.matches('^[0-9a-fA-F]{64}$')
                                    upload:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                    url:
                                      maxLength: 1024
                                      type: string
                                      x-kubernetes-validations:
                                      - message: must start with https:// or http://
                                        rule: self.matches('^https?://.')
                                    volume:
                                      properties:
                                        claimName:
                                          maxLength: 253
                                          pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                          type: string
                                        path:
                                          maxLength: 1024
                                          minLength: 1
                                          type: string
                                      required:
                                      - claimName
                                      - path
                                      type: object
                                  type: object
                                  x-kubernetes-validations:
                                  - message: url and upload need sha256, so that every
                                      run reads the same bytes
                                    rule: '!(has(self.url) || has(self.upload)) ||
                                      has(self.sha256)'
                                  - message: exactly one of the fields in [file configMap
                                      volume url upload] must be set
                                    rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                      == 1
                                periodLength:
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: needs a number and a unit of time (ms,
                                      s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                    rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                                plus:
                                  maxLength: 20
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a number in quotes with up to
                                      six decimals, such as '0.25'
                                    rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                                timeColumn:
                                  maxLength: 128
                                  type: string
                                timeZone:
                                  maxLength: 63
                                  type: string
                                timesAre:
                                  enum:
                                  - Starts
                                  - Ends
                                  type: string
                                unit:
                                  enum:
                                  - PerKWh
                                  - PerMWh
                                  - CentsPerKWh
                                  - GramsPerKWh
                                  - KgPerKWh
                                  - PoundsPerKWh
                                  - KgPerMWh
                                  - TonnesPerMWh
                                  - PoundsPerMWh
                                  type: string
                                where:
                                  additionalProperties:
                                    type: string
                                  maxProperties: 8
                                  minProperties: 1
                                  type: object
                              type: object
                              x-kubernetes-validations:
                              - message: exactly one of the fields in [constant byHour
                                  from] must be set
                                rule: (has(self.constant)?1:0)+(has(self.byHour)?1:0)+(has(self.from)?1:0)
                                  == 1
                            from:
                              properties:
                                configMap:
                                  properties:
                                    key:
                                      maxLength: 253
                                      pattern: ^[-._a-zA-Z0-9]+$
                                      type: string
                                    name:
                                      maxLength: 253
                                      pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                      type: string
                                  required:
                                  - key
                                  - name
                                  type: object
                                encoding:
                                  enum:
                                  - GBK
                                  - CP949
                                  - Shift-JIS
                                  type: string
                                file:
                                  maxLength: 1024
                                  minLength: 1
                                  type: string
                                sha256:
                                  maxLength: 64
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be the 64 hex digits that sha256sum
                                      prints
                                    rule: self.matches('^[0-9a-fA-F]{64}$')
                                upload:
                                  maxLength: 1024
                                  minLength: 1
                                  type: string
                                url:
                                  maxLength: 1024
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must start with https:// or http://
                                    rule: self.matches('^https?://.')
                                volume:
                                  properties:
                                    claimName:
                                      maxLength: 253
                                      pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                      type: string
                                    path:
                                      maxLength: 1024
                                      minLength: 1
                                      type: string
                                  required:
                                  - claimName
                                  - path
                                  type: object
                              type: object
                              x-kubernetes-validations:
                              - message: url and upload need sha256, so that every
                                  run reads the same bytes
                                rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                              - message: exactly one of the fields in [file configMap
                                  volume url upload] must be set
                                rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                  == 1
                            monthlyFee:
                              maxLength: 20
                              type: string
                              x-kubernetes-validations:
                              - message: must be a number in quotes with up to six
                                  decimals, such as '0.25'
                                rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                          type: object
                          x-kubernetes-validations:
                          - message: at most one of the fields in [from energy] may
                              be set
                            rule: (has(self.from)?1:0)+(has(self.energy)?1:0) <= 1
                          - message: at most one of the fields in [from demandCharge]
                              may be set
                            rule: (has(self.from)?1:0)+(has(self.demandCharge)?1:0)
                              <= 1
                          - message: at most one of the fields in [from monthlyFee]
                              may be set
                            rule: (has(self.from)?1:0)+(has(self.monthlyFee)?1:0)
                              <= 1
                          - message: at least one of the fields in [from energy demandCharge
                              monthlyFee] must be set
                            rule: has(self.from)||has(self.energy)||has(self.demandCharge)||has(self.monthlyFee)
                        timeLimit:
                          properties:
                            during:
                              maxLength: 255
                              type: string
                            stay:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                          required:
                          - stay
                          type: object
                        where:
                          additionalProperties:
                            type: string
                          maxProperties: 8
                          minProperties: 1
                          type: object
                      required:
                      - name
                      type: object
                      x-kubernetes-validations:
                      - message: 'needs chargers, such as [{count: 2, power: 50kW}]'
                        rule: has(self.chargers) || has(self.from) || has(self.fromMap)
                          || has(self.fromLog)
                      - message: a Lot takes its energy from vehicles, so it has no
                          site
                        rule: '!has(self.site) || !has(self.kind) || self.kind !=
                          ''Lot'''
                      - message: exactly one of the fields in [count at from fromMap
                          fromLog] must be set
                        rule: (has(self.count)?1:0)+(has(self.at)?1:0)+(has(self.from)?1:0)+(has(self.fromMap)?1:0)+(has(self.fromLog)?1:0)
                          == 1
                    maxItems: 256
                    minItems: 1
                    type: array
                    x-kubernetes-validations:
                    - message: names must differ
                      rule: self.all(a, self.exists_one(b, a.name == b.name))
                  tariff:
                    description: |-
                      Tariff is what the grid's power costs at each station that has none of its own. Homes and workplaces pay its
                      price for a kWh. For its fields, run `kubectl explain scenario.spec.tariff`.
                    properties:
                      demandCharge:
                        maxLength: 20
                        type: string
                        x-kubernetes-validations:
                        - message: must be a number in quotes with up to six decimals,
                            such as '0.25'
                          rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                      energy:
                        properties:
                          byHour:
                            items:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a decimal number in quotes, such
                                  as '0.25'
                                rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                            maxItems: 24
                            minItems: 24
                            type: array
                          column:
                            maxLength: 128
                            type: string
                          constant:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be a decimal number in quotes, such as
                                '0.25'
                              rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                          dateOrder:
                            enum:
                            - DayFirst
                            - MonthFirst
                            type: string
                          firstDay:
                            maxLength: 10
                            type: string
                            x-kubernetes-validations:
                            - message: must be a date in quotes, such as '2024-06-30'
                              rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                          from:
                            properties:
                              configMap:
                                properties:
                                  key:
                                    maxLength: 253
                                    pattern: ^[-._a-zA-Z0-9]+$
                                    type: string
                                  name:
                                    maxLength: 253
                                    pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                    type: string
                                required:
                                - key
                                - name
                                type: object
                              encoding:
                                enum:
                                - GBK
                                - CP949
                                - Shift-JIS
                                type: string
                              file:
                                maxLength: 1024
                                minLength: 1
                                type: string
                              sha256:
                                maxLength: 64
                                type: string
                                x-kubernetes-validations:
                                - message: must be the 64 hex digits that sha256sum
                                    prints
                                  rule: self.matches('^[0-9a-fA-F]{64}$')
                              upload:
                                maxLength: 1024
                                minLength: 1
                                type: string
                              url:
                                maxLength: 1024
                                type: string
                                x-kubernetes-validations:
                                - message: must start with https:// or http://
                                  rule: self.matches('^https?://.')
                              volume:
                                properties:
                                  claimName:
                                    maxLength: 253
                                    pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                    type: string
                                  path:
                                    maxLength: 1024
                                    minLength: 1
                                    type: string
                                required:
                                - claimName
                                - path
                                type: object
                            type: object
                            x-kubernetes-validations:
                            - message: url and upload need sha256, so that every run
                                reads the same bytes
                              rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                            - message: exactly one of the fields in [file configMap
                                volume url upload] must be set
                              rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                == 1
                          periodLength:
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: needs a number and a unit of time (ms, s, m,
                                h, d), such as 90s, 15m, 12h or 1h30m
                              rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                          plus:
                            maxLength: 20
                            type: string
                            x-kubernetes-validations:
                            - message: must be a number in quotes with up to six decimals,
                                such as '0.25'
                              rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                          timeColumn:
                            maxLength: 128
                            type: string
                          timeZone:
                            maxLength: 63
                            type: string
                          timesAre:
                            enum:
                            - Starts
                            - Ends
                            type: string
                          unit:
                            enum:
                            - PerKWh
                            - PerMWh
                            - CentsPerKWh
                            - GramsPerKWh
                            - KgPerKWh
                            - PoundsPerKWh
                            - KgPerMWh
                            - TonnesPerMWh
                            - PoundsPerMWh
                            type: string
                          where:
                            additionalProperties:
                              type: string
                            maxProperties: 8
                            minProperties: 1
                            type: object
                        type: object
                        x-kubernetes-validations:
                        - message: exactly one of the fields in [constant byHour from]
                            must be set
                          rule: (has(self.constant)?1:0)+(has(self.byHour)?1:0)+(has(self.from)?1:0)
                            == 1
                      from:
                        properties:
                          configMap:
                            properties:
                              key:
                                maxLength: 253
                                pattern: ^[-._a-zA-Z0-9]+$
                                type: string
                              name:
                                maxLength: 253
                                pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                type: string
                            required:
                            - key
                            - name
                            type: object
                          encoding:
                            enum:
                            - GBK
                            - CP949
                            - Shift-JIS
                            type: string
                          file:
                            maxLength: 1024
                            minLength: 1
                            type: string
                          sha256:
                            maxLength: 64
                            type: string
                            x-kubernetes-validations:
                            - message: must be the 64 hex digits that sha256sum prints
                              rule: self.matches('^[0-9a-fA-F]{64}$')
                          upload:
                            maxLength: 1024
                            minLength: 1
                            type: string
                          url:
                            maxLength: 1024
                            type: string
                            x-kubernetes-validations:
                            - message: must start with https:// or http://
                              rule: self.matches('^https?://.')
                          volume:
                            properties:
                              claimName:
                                maxLength: 253
                                pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                                type: string
                              path:
                                maxLength: 1024
                                minLength: 1
                                type: string
                            required:
                            - claimName
                            - path
                            type: object
                        type: object
                        x-kubernetes-validations:
                        - message: url and upload need sha256, so that every run reads
                            the same bytes
                          rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                        - message: exactly one of the fields in [file configMap volume
                            url upload] must be set
                          rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                            == 1
                      monthlyFee:
                        maxLength: 20
                        type: string
                        x-kubernetes-validations:
                        - message: must be a number in quotes with up to six decimals,
                            such as '0.25'
                          rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                    type: object
                    x-kubernetes-validations:
                    - message: at most one of the fields in [from energy] may be set
                      rule: (has(self.from)?1:0)+(has(self.energy)?1:0) <= 1
                    - message: at most one of the fields in [from demandCharge] may
                        be set
                      rule: (has(self.from)?1:0)+(has(self.demandCharge)?1:0) <= 1
                    - message: at most one of the fields in [from monthlyFee] may
                        be set
                      rule: (has(self.from)?1:0)+(has(self.monthlyFee)?1:0) <= 1
                    - message: at least one of the fields in [from energy demandCharge
                        monthlyFee] must be set
                      rule: has(self.from)||has(self.energy)||has(self.demandCharge)||has(self.monthlyFee)
                  temperature:
                    description: 'Temperature of the air, which shortens every vehicle''s
                      range by rangeByTemperature. Default: ranges are as given.'
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: needs a number and a unit of temperature (C, F), such
                        as -5C
                      rule: self.matches('^-?[0-9]{1,3}([.][0-9]+)? ?°?(C|F)$')
                  timeZone:
                    description: |-
                      TimeZone is the city's, such as Europe/Berlin. The whole run then follows its changes of the clock, and files
                      in other zones are converted. Default: the clocks never change, and times are as the files write them.
                    maxLength: 63
                    type: string
                  v2v:
                    description: V2V says how drivers are paired with providers for
                      vehicle-to-vehicle charging at lots.
                    properties:
                      batchWindow:
                        description: 'BatchWindow is how long Batch collects requests.
                          Default: 1m.'
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      matching:
                        description: |-
                          Matching is Greedy for the nearest free provider at once, or Batch for the least total distance
                          over the requests of a window. Default: Greedy.
                        enum:
                        - Greedy
                        - Batch
                        type: string
                      maxWait:
                        description: |-
                          MaxWait is how long a driver waits for a provider to come free before counting as unserved; 0s
                          for not at all. Where there are plug-in stations, the driver goes to one instead of waiting.
                          Default: no limit.
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                    type: object
                  warmUp:
                    description: 'WarmUp is a first part of the duration that the
                      metrics leave out. Default: none.'
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                required:
                - duration
                type: object
                x-kubernetes-validations:
                - message: needs fleets or arrivals, or sessions, or nobody would
                    charge
                  rule: (has(self.fleets) && size(self.fleets) > 0) || (has(self.arrivals)
                    && size(self.arrivals) > 0) || (has(self.sessions) && size(self.sessions)
                    > 0)
                - message: needs a map, unless all demand is sessions, or all is fleets
                    with routine.distancePerYear
                  rule: has(self.map) || has(self.sessions) || (has(self.fleets) &&
                    size(self.fleets) > 0 && self.fleets.all(f, has(f.routine) &&
                    has(f.routine.distancePerYear)))
                - message: arrivals[].station must be the name of an entry in stations
                  rule: '!has(self.arrivals) || self.arrivals.all(a, !has(a.station)
                    || !has(self.stations) || self.stations.exists(s, s.name == a.station))'
                - message: at most one of the fields in [startDay startDate] may be
                    set
                  rule: (has(self.startDay)?1:0)+(has(self.startDate)?1:0) <= 1
              tradeOffs:
                description: |-
                  TradeOffs are figures in the report that draw one metric against another. Default: the mean
                  queue against the mean travel time.
                items:
                  description: |-
                    TradeOff is a figure of one metric against another, with a mark for each point. A curve joins the
                    points along the last axis of numbers or quantities.
                  properties:
                    against:
                      description: Against is the name of the metric that runs across
                        it.
                      maxLength: 63
                      minLength: 1
                      type: string
                    metric:
                      description: Metric is the name of the metric that runs up the
                        figure.
                      maxLength: 63
                      minLength: 1
                      type: string
                  required:
                  - against
                  - metric
                  type: object
                maxItems: 16
                type: array
              ttlSecondsAfterFinished:
                description: |-
                  TTLSecondsAfterFinished deletes the object and its results that long after it completes or
                  fails, but not before they are exported. Default: keep them.
                format: int32
                minimum: 0
                type: integer
              workers:
                default: 1
                description: |-
                  Workers is the number of pods that run trials, or for a template with several shards, the number
                  of child Scenarios at a time. It can change during the run. Local runs use all cores. Default: 1.
                format: int32
                maximum: 1024
                minimum: 0
                type: integer
            required:
            - template
            type: object
            x-kubernetes-validations:
            - message: template needs stations, or sessions that give them
              rule: has(self.siting) || has(self.template.stations) || has(self.template.sessions)
                || (has(self.template.fleets) && size(self.template.fleets) > 0 &&
                self.template.fleets.all(f, has(f.routine) && has(f.routine.distancePerYear)))
          status:
            default:
              observedGeneration: -1
            description: Status holds the progress of the sweep and a summary of its
              results.
            properties:
              attempt:
                description: Attempt counts the times that pods were started for this
                  run.
                format: int32
                type: integer
              best:
                description: Best is the point that meets the objective. It is absent
                  when no point meets the constraints.
                properties:
                  metrics:
                    additionalProperties:
                      type: string
                    description: |-
                      Metrics maps a metric's name to its mean, and the name followed by CI95 to the half-width of its
                      95% confidence interval.
                    type: object
                  replications:
                    description: Replications is the number of trials behind the metrics.
                    format: int32
                    type: integer
                  values:
                    additionalProperties:
                      type: string
                    description: Values maps the name of each axis to its value here.
                    type: object
                required:
                - replications
                type: object
              completionTime:
                description: CompletionTime is when the run completed or failed.
                format: date-time
                type: string
              conditions:
                description: |-
                  Conditions are Ready, Reconciling and Stalled as kstatus defines them, Complete and Failed to
                  wait on, ResultsAvailable, and with an export, Exported.
                items:
                  description: Condition contains details for one aspect of the current
                    state of this API Resource.
                  properties:
                    lastTransitionTime:
                      description: |-
                        lastTransitionTime is the last time the condition transitioned from one status to another.
                        This should be when the underlying condition changed.  If that is not known, then using the time when the API field changed is acceptable.
                      format: date-time
                      type: string
                    message:
                      description: |-
                        message is a human readable message indicating details about the transition.
                        This may be an empty string.
                      maxLength: 32768
                      type: string
                    observedGeneration:
                      description: |-
                        observedGeneration represents the .metadata.generation that the condition was set based upon.
                        For instance, if .metadata.generation is currently 12, but the .status.conditions[x].observedGeneration is 9, the condition is out of date
                        with respect to the current state of the instance.
                      format: int64
                      minimum: 0
                      type: integer
                    reason:
                      description: |-
                        reason contains a programmatic identifier indicating the reason for the condition's last transition.
                        Producers of specific condition types may define expected values and meanings for this field,
                        and whether the values are considered a guaranteed API.
                        The value should be a CamelCase string.
                        This field may not be empty.
                      maxLength: 1024
                      minLength: 1
                      pattern: ^[A-Za-z]([A-Za-z0-9_,:]*[A-Za-z0-9_])?$
                      type: string
                    status:
                      description: status of the condition, one of True, False, Unknown.
                      enum:
                      - "True"
                      - "False"
                      - Unknown
                      type: string
                    type:
                      description: type of condition in CamelCase or in foo.example.com/CamelCase.
                      maxLength: 316
                      pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?(([A-Za-z0-9][-A-Za-z0-9_.]*)?[A-Za-z0-9])$
                      type: string
                  required:
                  - lastTransitionTime
                  - message
                  - reason
                  - status
                  - type
                  type: object
                type: array
                x-kubernetes-list-map-keys:
                - type
                x-kubernetes-list-type: map
              digest:
                description: |-
                  Digest is a hash of the result. It depends only on the model, its input files and the engine
                  version.
                type: string
              engineVersion:
                description: EngineVersion is the version of the simulation rules
                  that produced the result.
                type: string
              executionHash:
                description: |-
                  ExecutionHash is a hash of the execution settings. When they change, the pods are replaced, and a
                  run that failed is tried again.
                type: string
              exportHash:
                description: ExportHash is a hash of the export and the results that
                  the condition Exported is about.
                type: string
              failedTrials:
                description: FailedTrials describes the first trials that failed,
                  up to 10.
                items:
                  type: string
                maxItems: 10
                type: array
              failures:
                description: Failures counts the attempts that used up one of execution.retries.
                format: int32
                type: integer
              gateway:
                description: Gateway is where `chargesim submit` sends input files
                  and `chargesim results` gets the results.
                properties:
                  namespace:
                    description: Namespace of the Service.
                    type: string
                  service:
                    description: Service is its name.
                    type: string
                  token:
                    description: |-
                      Token shows the gateway that a client may read this object. It opens this run's results and
                      nothing else, and only to those who can log in to the cluster.
                    type: string
                required:
                - namespace
                - service
                - token
                type: object
              observedGeneration:
                description: ObservedGeneration is the generation of the spec that
                  this status describes.
                format: int64
                type: integer
              phase:
                description: Phase is where the run stands. The conditions say why.
                enum:
                - Pending
                - Running
                - Suspended
                - Complete
                - Failed
                type: string
              points:
                description: |-
                  Points holds the first points, up to 100, with their main metrics. The stored results hold them
                  all.
                items:
                  description: PointSummary is the result at one combination of axis
                    values.
                  properties:
                    metrics:
                      additionalProperties:
                        type: string
                      description: |-
                        Metrics maps a metric's name to its mean, and the name followed by CI95 to the half-width of its
                        95% confidence interval.
                      type: object
                    replications:
                      description: Replications is the number of trials behind the
                        metrics.
                      format: int32
                      type: integer
                    values:
                      additionalProperties:
                        type: string
                      description: Values maps the name of each axis to its value
                        here.
                      type: object
                  required:
                  - replications
                  type: object
                maxItems: 100
                type: array
              progress:
                description: Progress is the share of the work that is done, such
                  as 42%.
                type: string
              revision:
                description: Revision names the run's stored data. It is a hash of
                  what is simulated, and the engine version.
                type: string
              selector:
                description: Selector is the label selector of the worker pods, for
                  autoscalers.
                type: string
              siting:
                description: Siting is how far a search for sites has come.
                properties:
                  cost:
                    description: Cost is what that layout costs.
                    type: string
                  layouts:
                    description: Layouts counts those that have been simulated.
                    format: int32
                    type: integer
                  rounds:
                    description: Rounds counts those that have ended.
                    format: int32
                    type: integer
                  score:
                    description: Score is its objective on the search's own seeds,
                      which flatters it. Status.best has the figure on fresh ones.
                    type: string
                  sites:
                    description: Sites is the number of places at which the best layout
                      so far builds.
                    format: int32
                    type: integer
                required:
                - layouts
                - rounds
                - sites
                type: object
              startTime:
                description: StartTime is when the run started, or resumed after it
                  was suspended.
                format: date-time
                type: string
              trials:
                description: Trials counts the runs of the sweep.
                properties:
                  failed:
                    description: Failed is the number that failed on every try.
                    format: int32
                    type: integer
                  reused:
                    description: Reused is how many of those came from an earlier
                      run.
                    format: int32
                    type: integer
                  succeeded:
                    description: Succeeded is the number that have a result.
                    format: int32
                    type: integer
                  total:
                    description: Total is the number of trials planned so far.
                    format: int32
                    type: integer
                required:
                - failed
                - reused
                - succeeded
                - total
                type: object
              warnings:
                description: Warnings name what was dropped from the inputs or assumed
                  about them.
                items:
                  type: string
                maxItems: 16
                type: array
              workers:
                description: Workers is the number of worker pods that are running.
                format: int32
                type: integer
            type: object
        required:
        - spec
        type: object
    served: true
    storage: true
    subresources:
      scale:
        labelSelectorPath: .status.selector
        specReplicasPath: .spec.workers
        statusReplicasPath: .status.workers
      status: {}

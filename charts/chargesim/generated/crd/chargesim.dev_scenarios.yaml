---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: scenarios.chargesim.dev
spec:
  group: chargesim.dev
  names:
    categories:
    - chargesim
    kind: Scenario
    listKind: ScenarioList
    plural: scenarios
    singular: scenario
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .status.phase
      name: Phase
      type: string
    - jsonPath: .status.progress
      name: Progress
      type: string
    - description: Charging stops that reached their target
      jsonPath: .status.metrics.completed
      name: Completed
      type: string
    - description: Seconds from arrival to plug-in
      jsonPath: .status.metrics.meanQueueSeconds
      name: Mean Queue
      type: string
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
        description: |-
          Scenario is one simulated run of a city: its roads, electric vehicles, chargers and the way they
          are coordinated.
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
            description: |-
              Spec says what to simulate. Once applied, only execution, suspend, export and
              ttlSecondsAfterFinished can change.
            properties:
              arrivals:
                description: Arrivals are drivers who appear at random times, charge
                  once and leave.
                items:
                  description: Arrivals is a Poisson stream of drivers who charge
                    once.
                  properties:
                    chargeTo:
                      description: 'ChargeTo is the state of charge at which charging
                        ends. Default: 100%.'
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: must be more than zero
                        rule: self.matches('[1-9]')
                      - message: must be a percentage from 0% to 100%, such as 30%
                        rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                          ?%$')
                    classes:
                      description: Classes are the vehicles that the drivers have.
                      items:
                        description: VehicleClass is a model of car among arrivals.
                          Without range, its drive to a station uses no energy.
                        properties:
                          battery:
                            description: Battery is the usable capacity.
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be more than zero
                              rule: self.matches('[1-9]')
                            - message: needs a number and a unit of energy (Wh, kWh,
                                MWh), such as 33.8kWh
                              rule: self.matches('^[0-9]+([.][0-9]+)? ?(Wh|[kK][wW]h|MWh)$')
                          curve:
                            description: |-
                              Curve tapers the power as the battery fills, in straight lines between its points. Default: no
                              taper.
                            items:
                              description: CurvePoint is a point of a charging curve.
                              properties:
                                charge:
                                  description: Charge is the state of charge. It rises
                                    from point to point.
                                  maxLength: 24
                                  type: string
                                  x-kubernetes-validations:
                                  - message: must be a percentage from 0% to 100%,
                                      such as 30%
                                    rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                      ?%$')
                                power:
                                  description: |-
                                    Power is the share of maxPower that the vehicle takes there, or without maxPower, the share of
                                    the charger's power.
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
                            description: 'MaxACPower is the most that its on-board
                              charger draws from an AC charger. Default: no further
                              limit.'
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be more than zero
                              rule: self.matches('[1-9]')
                            - message: needs a number and a unit of power (W, kW,
                                MW), such as 62kW
                              rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                          maxPower:
                            description: 'MaxPower is the most that the vehicle takes.
                              Default: whatever the charger gives.'
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be more than zero
                              rule: self.matches('[1-9]')
                            - message: needs a number and a unit of power (W, kW,
                                MW), such as 62kW
                              rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                          name:
                            description: Name of the class.
                            maxLength: 63
                            minLength: 1
                            type: string
                          plugs:
                            description: 'Plugs are those that it can use, such as
                              Type2+CCS. Default: any.'
                            maxLength: 48
                            type: string
                            x-kubernetes-validations:
                            - message: must be Type1, Type2, Type3, CCS, CHAdeMO,
                                NACS or GBT, or several joined by +, such as Type2+CCS
                              rule: self.matches('^(Type1|Type2|Type3|CCS|CHAdeMO|NACS|GBT)([+](Type1|Type2|Type3|CCS|CHAdeMO|NACS|GBT))*$')
                          range:
                            description: Range is how far a full battery goes.
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be more than zero
                              rule: self.matches('[1-9]')
                            - message: needs a number and a unit of length (m, km,
                                mi), such as 200m, 193km or 120mi
                              rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                          weight:
                            description: 'Weight relative to the other classes. Default:
                              1.'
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
                      description: 'Count ends the stream after that many drivers.
                        Default: no end.'
                      format: int32
                      minimum: 1
                      type: integer
                    energy:
                      description: Energy is what each driver needs, when their vehicles
                        do not matter.
                      properties:
                        distribution:
                          description: 'Distribution of the amount. Default: Fixed.'
                          enum:
                          - Fixed
                          - Exponential
                          type: string
                        mean:
                          description: Mean amount.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of energy (Wh, kWh,
                              MWh), such as 33.8kWh
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(Wh|[kK][wW]h|MWh)$')
                      required:
                      - mean
                      type: object
                    initialCharge:
                      description: 'InitialCharge is the state of charge with which
                        vehicles of the classes appear. Default: 20%.'
                      properties:
                        deviation:
                          description: 'Deviation is its standard deviation. Default:
                            0%.'
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be a percentage from 0% to 100%, such as
                              30%
                            rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                              ?%$')
                        mean:
                          description: Mean of the distribution.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be a percentage from 0% to 100%, such as
                              30%
                            rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                              ?%$')
                      required:
                      - mean
                      type: object
                    name:
                      description: Name of the stream. It also keys the stream's random
                        numbers.
                      maxLength: 63
                      minLength: 1
                      type: string
                    overstay:
                      description: 'Overstay is how long the vehicle blocks the charger
                        after charging. Default: none.'
                      properties:
                        max:
                          description: Max is the longest span.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        min:
                          description: Min is the shortest span.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      required:
                      - max
                      - min
                      type: object
                    parkFor:
                      description: |-
                        ParkFor is how long after arriving a driver who stopped in order to charge leaves, full or not. A fleet's driver
                        who is still low then asks again. It does not limit a stay with chargeParked. Default: no deadline.
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: must be more than zero
                        rule: self.matches('[1-9]')
                      - message: needs a number and a unit of time (ms, s, m, h, d),
                          such as 90s, 15m, 12h or 1h30m
                        rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                    plugTime:
                      description: 'PlugTime is the time from taking a charger until
                        power flows. Default: none.'
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: needs a number and a unit of time (ms, s, m, h, d),
                          such as 90s, 15m, 12h or 1h30m
                        rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                    profile:
                      description: Profile spreads the arrivals over time.
                      properties:
                        byHour:
                          description: ByHour is a weight for each of the 24 hours
                            from midnight.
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
                          description: Column is the heading of the values. It is
                            needed when the file has several columns of numbers.
                          maxLength: 128
                          type: string
                        dateOrder:
                          description: DateOrder is needed when the file's dates can
                            be read either way.
                          enum:
                          - DayFirst
                          - MonthFirst
                          type: string
                        firstDay:
                          description: |-
                            FirstDay is the date in a file of timestamps on which the run starts, such as "2016-07-04".
                            Default: the run's own date, or else the same season of another year, or else the file's first day.
                          maxLength: 10
                          type: string
                          x-kubernetes-validations:
                          - message: must be a date in quotes, such as '2024-06-30'
                            rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                        from:
                          description: From is the CSV file. For its fields, run `kubectl
                            explain scenario.spec.carbon.from`.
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
                          description: 'PeriodLength is the length of a day''s numbered
                            periods, such as 30m. Default: a day divided by their
                            number.'
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        timeColumn:
                          description: 'TimeColumn is the heading of the times. Default:
                            the first column of starts.'
                          maxLength: 128
                          type: string
                        timeZone:
                          description: |-
                            TimeZone is the clock of the file's times: a name such as Europe/Berlin or UTC, or a fixed offset such as "+10:00".
                            Default: what the file states, or else the city's.
                          maxLength: 63
                          type: string
                        timesAre:
                          description: 'TimesAre says whether each time starts or
                            ends its step. Default: Starts, unless the file shows
                            that they are ends.'
                          enum:
                          - Starts
                          - Ends
                          type: string
                        utcOffset:
                          description: |-
                            UTCOffset is the city's offset from UTC, such as "+01:00", for a run without a timeZone. Timestamps that state
                            their zone are converted to it. Default: they are read as they are written.
                          maxLength: 6
                          type: string
                          x-kubernetes-validations:
                          - message: must be a sign, hours and minutes in quotes,
                              such as '+01:00'
                            rule: self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')
                        where:
                          additionalProperties:
                            type: string
                          description: 'Where keeps the rows that have these values
                            under these headings, as in {meter: A7}. Default: all
                            rows.'
                          maxProperties: 8
                          minProperties: 1
                          type: object
                      type: object
                      x-kubernetes-validations:
                      - message: exactly one of the fields in [byHour from] must be
                          set
                        rule: (has(self.byHour)?1:0)+(has(self.from)?1:0) == 1
                    rate:
                      description: Rate of arrivals, or with profile, their mean rate.
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: needs a number and a unit of rate (/s, /m, /h, /d),
                          such as 30/h
                        rule: self.matches('^[0-9]+([.][0-9]+)? ?/(s|m|h|d)$')
                    rateByHour:
                      description: RateByHour is the rate in each of the 24 hours
                        from midnight.
                      items:
                        description: Rate is a frequency, such as 30/h or 500/d.
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: needs a number and a unit of rate (/s, /m, /h,
                            /d), such as 30/h
                          rule: self.matches('^[0-9]+([.][0-9]+)? ?/(s|m|h|d)$')
                      maxItems: 24
                      minItems: 24
                      type: array
                    speed:
                      description: |-
                        Speed is drawn for each trip, which then takes the shortest route. With map.speeds, no trip is
                        faster than its roads allow. Default: the fastest route at road speeds.
                      properties:
                        max:
                          description: Max is the highest speed.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of speed (km/h, m/s,
                              mph), such as 50km/h
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')
                        min:
                          description: Min is the lowest speed.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of speed (km/h, m/s,
                              mph), such as 50km/h
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')
                      required:
                      - max
                      - min
                      type: object
                    station:
                      description: |-
                        Station is the name of the entry in stations at which the drivers turn up, evenly over its
                        stations. Default: they appear at random places and choose by the policy.
                      maxLength: 63
                      minLength: 1
                      type: string
                  required:
                  - name
                  type: object
                  x-kubernetes-validations:
                  - message: at most one of the fields in [rateByHour profile] may
                      be set
                    rule: (has(self.rateByHour)?1:0)+(has(self.profile)?1:0) <= 1
                  - message: exactly one of the fields in [rate rateByHour] must be
                      set
                    rule: (has(self.rate)?1:0)+(has(self.rateByHour)?1:0) == 1
                  - message: exactly one of the fields in [energy classes] must be
                      set
                    rule: (has(self.energy)?1:0)+(has(self.classes)?1:0) == 1
                maxItems: 256
                type: array
                x-kubernetes-validations:
                - message: names must differ
                  rule: self.all(a, self.exists_one(b, a.name == b.name))
              carbon:
                description: Carbon is the grams of CO2 for a kWh from the grid.
                properties:
                  byHour:
                    description: ByHour is the value in each of the 24 hours on the
                      clock.
                    items:
                      description: Decimal is a plain number written as text, such
                        as "0.004".
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: must be a decimal number in quotes, such as '0.25'
                        rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                    maxItems: 24
                    minItems: 24
                    type: array
                  column:
                    description: Column is the heading of the values. It is needed
                      when the file has several columns of numbers.
                    maxLength: 128
                    type: string
                  constant:
                    description: Constant is the value at all times.
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be a decimal number in quotes, such as '0.25'
                      rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                  dateOrder:
                    description: DateOrder is needed when the file's dates can be
                      read either way.
                    enum:
                    - DayFirst
                    - MonthFirst
                    type: string
                  firstDay:
                    description: |-
                      FirstDay is the file's date on which the run starts. Default: the run's own date, or else the same season of
                      another year, or else the file's first day.
                    maxLength: 10
                    type: string
                    x-kubernetes-validations:
                    - message: must be a date in quotes, such as '2024-06-30'
                      rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                  from:
                    description: From is a CSV file of times and values, such as a
                      download from ENTSO-E, SMARD or Electricity Maps.
                    properties:
                      configMap:
                        description: ConfigMap holds the file, in the same namespace.
                          A ConfigMap holds at most 1 MiB.
                        properties:
                          key:
                            description: Key in its data or binaryData.
                            maxLength: 253
                            pattern: ^[-._a-zA-Z0-9]+$
                            type: string
                          name:
                            description: Name of the ConfigMap.
                            maxLength: 253
                            pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                            type: string
                        required:
                        - key
                        - name
                        type: object
                      encoding:
                        description: Encoding of a text file that is neither Unicode
                          nor Western European.
                        enum:
                        - GBK
                        - CP949
                        - Shift-JIS
                        type: string
                      file:
                        description: File is a path relative to the manifest, for
                          `chargesim run` and `chargesim submit` only.
                        maxLength: 1024
                        minLength: 1
                        type: string
                      sha256:
                        description: SHA256 is the file's checksum as `sha256sum`
                          prints it. A file that differs is refused.
                        maxLength: 64
                        type: string
                        x-kubernetes-validations:
                        - message: must be the 64 hex digits that sha256sum prints
                          rule: self.matches('^[0-9a-fA-F]{64}$')
                      upload:
                        description: Upload is the name of a file that `chargesim
                          submit` stored on the cluster under its sha256.
                        maxLength: 1024
                        minLength: 1
                        type: string
                      url:
                        description: URL is where workers download the file. On a
                          cluster, the chart must allow its scheme and host.
                        maxLength: 1024
                        type: string
                        x-kubernetes-validations:
                        - message: must start with https:// or http://
                          rule: self.matches('^https?://.')
                      volume:
                        description: Volume holds the file.
                        properties:
                          claimName:
                            description: ClaimName is the name of the PersistentVolumeClaim,
                              in the same namespace.
                            maxLength: 253
                            pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                            type: string
                          path:
                            description: Path of the file from the root of the volume.
                              It cannot lead out of the volume.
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
                    description: 'PeriodLength is the length of a day''s numbered
                      periods, such as 30m. Default: a day divided by their number.'
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                  plus:
                    description: Plus is added to every value, such as network fees
                      and taxes.
                    maxLength: 20
                    type: string
                    x-kubernetes-validations:
                    - message: must be a number in quotes with up to six decimals,
                        such as '0.25'
                      rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                  timeColumn:
                    description: 'TimeColumn is the heading of the times. Default:
                      the first column of starts.'
                    maxLength: 128
                    type: string
                  timeZone:
                    description: |-
                      TimeZone is the clock of the file's times: a name such as Europe/Berlin or UTC, or a fixed offset such as "+10:00".
                      Default: what the file states, or else the city's.
                    maxLength: 63
                    type: string
                  timesAre:
                    description: 'TimesAre says whether each time starts or ends its
                      step. Default: Starts, unless the file shows that they are ends.'
                    enum:
                    - Starts
                    - Ends
                    type: string
                  unit:
                    description: |-
                      Unit of a file's numbers, when the file does not say. Prices are money for a kWh or a MWh, or hundredths for a kWh.
                      Carbon is a mass for a kWh or a MWh.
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
                    description: 'Where keeps the rows that have these values under
                      these headings, as in {PriceArea: DK1}. Default: all rows.'
                    maxProperties: 8
                    minProperties: 1
                    type: object
                type: object
                x-kubernetes-validations:
                - message: exactly one of the fields in [constant byHour from] must
                    be set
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
                - message: needs a number and a unit of time (ms, s, m, h, d), such
                    as 90s, 15m, 12h or 1h30m
                  rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
              districts:
                description: 'Districts divide the map into areas, each with its own
                  controller. Default: one district.'
                properties:
                  areas:
                    description: Areas are the districts as polygons. A road in none
                      of them joins the nearest.
                    items:
                      description: Area is one district.
                      properties:
                        name:
                          description: Name of the district.
                          maxLength: 63
                          minLength: 1
                          type: string
                        polygon:
                          description: Polygon lists its corners in order. For its
                            fields, run `kubectl explain scenario.spec.stations.at`.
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
                    description: 'Count splits the roads into that many compact districts
                      of equal size. Default: 1.'
                    format: int32
                    maximum: 1024
                    minimum: 1
                    type: integer
                  from:
                    description: From is a GeoJSON file of polygons, named by their
                      name property. For its fields, run `kubectl explain scenario.spec.carbon.from`.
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
                    description: |-
                      Limits are day-ahead limits on the power that a district's stations draw together. Each station
                      gets a share in proportion to its transformer, or else to its chargers' power.
                    items:
                      description: DistrictLimit is the day-ahead power limit of a
                        district.
                      properties:
                        district:
                          description: 'District is its name. Default: each district.
                            A later entry overrides an earlier one.'
                          maxLength: 63
                          minLength: 1
                          type: string
                        pooled:
                          description: |-
                            Pooled lets the district's stations use what the others leave, evenly if they want more than there is.
                            Default: false, so that each has a fixed share.
                          type: boolean
                        power:
                          description: Power is the limit.
                          properties:
                            byHour:
                              description: ByHour is the power in each of the 24 hours
                                from midnight.
                              items:
                                description: Power is a power, such as 62kW.
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: needs a number and a unit of power (W,
                                    kW, MW), such as 62kW
                                  rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                              maxItems: 24
                              minItems: 24
                              type: array
                            column:
                              description: Column is the heading of the values. It
                                is needed when the file has several columns of numbers.
                              maxLength: 128
                              type: string
                            constant:
                              description: Constant is the power at all times.
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of power (W, kW,
                                  MW), such as 62kW
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                            dateOrder:
                              description: DateOrder is needed when the file's dates
                                can be read either way.
                              enum:
                              - DayFirst
                              - MonthFirst
                              type: string
                            firstDay:
                              description: |-
                                FirstDay is the date in a file of timestamps on which the run starts, such as "2016-07-04".
                                Default: the run's own date, or else the same season of another year, or else the file's first day.
                              maxLength: 10
                              type: string
                              x-kubernetes-validations:
                              - message: must be a date in quotes, such as '2024-06-30'
                                rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                            from:
                              description: From is the CSV file. For its fields, run
                                `kubectl explain scenario.spec.carbon.from`.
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
                            peak:
                              description: Peak scales the profile so that its highest
                                value is this power.
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of power (W, kW,
                                  MW), such as 62kW
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                            periodLength:
                              description: 'PeriodLength is the length of a day''s
                                numbered periods, such as 30m. Default: a day divided
                                by their number.'
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                            timeColumn:
                              description: 'TimeColumn is the heading of the times.
                                Default: the first column of starts.'
                              maxLength: 128
                              type: string
                            timeZone:
                              description: |-
                                TimeZone is the clock of the file's times: a name such as Europe/Berlin or UTC, or a fixed offset such as "+10:00".
                                Default: what the file states, or else the city's.
                              maxLength: 63
                              type: string
                            timesAre:
                              description: 'TimesAre says whether each time starts
                                or ends its step. Default: Starts, unless the file
                                shows that they are ends.'
                              enum:
                              - Starts
                              - Ends
                              type: string
                            unit:
                              description: 'Unit of the numbers in the file: a power,
                                or the energy of each step.'
                              enum:
                              - W
                              - kW
                              - MW
                              - Wh
                              - kWh
                              - MWh
                              type: string
                            utcOffset:
                              description: |-
                                UTCOffset is the city's offset from UTC, such as "+01:00", for a run without a timeZone. Timestamps that state
                                their zone are converted to it. Default: they are read as they are written.
                              maxLength: 6
                              type: string
                              x-kubernetes-validations:
                              - message: must be a sign, hours and minutes in quotes,
                                  such as '+01:00'
                                rule: self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')
                            where:
                              additionalProperties:
                                type: string
                              description: 'Where keeps the rows that have these values
                                under these headings, as in {meter: A7}. Default:
                                all rows.'
                              maxProperties: 8
                              minProperties: 1
                              type: object
                          type: object
                          x-kubernetes-validations:
                          - message: from needs either unit or peak, to say what its
                              numbers mean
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
                - message: at most one of the fields in [count areas from] may be
                    set
                  rule: (has(self.count)?1:0)+(has(self.areas)?1:0)+(has(self.from)?1:0)
                    <= 1
              duration:
                description: Duration is the simulated time, such as 12h.
                maxLength: 24
                type: string
                x-kubernetes-validations:
                - message: must be more than zero
                  rule: self.matches('[1-9]')
                - message: needs a number and a unit of time (ms, s, m, h, d), such
                    as 90s, 15m, 12h or 1h30m
                  rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
              energyControl:
                description: |-
                  EnergyControl keeps each site within its grid limit: its battery fills the gap, then its schedule says
                  which vehicles are slowed. When false, overloads happen and are measured. Default: true.
                type: boolean
              enlargements:
                description: Enlargements add chargers to single stations, as a search
                  for sites may.
                items:
                  description: Enlargement adds chargers to one station.
                  properties:
                    chargers:
                      description: Chargers share its queue, its hours and its site's
                        limit, but not its sharedPower.
                      items:
                        description: Chargers is a number of like chargers, each serving
                          one vehicle at a time.
                        properties:
                          count:
                            description: Count is the number of chargers.
                            format: int32
                            maximum: 2000
                            minimum: 1
                            type: integer
                          current:
                            description: 'Current is AC, which a vehicle''s maxACPower
                              limits, or DC. Default: that of the plugs, or either.'
                            enum:
                            - AC
                            - DC
                            type: string
                          efficiency:
                            description: 'Efficiency is the share of what a charger
                              draws that reaches the battery, at least 50%. Default:
                              100%.'
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be a percentage from 0% to 100%, such
                                as 30%
                              rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                ?%$')
                          plugs:
                            description: 'Plugs are those that each has, of which
                              one is used at a time. Default: any.'
                            maxLength: 48
                            type: string
                            x-kubernetes-validations:
                            - message: must be Type1, Type2, Type3, CCS, CHAdeMO,
                                NACS or GBT, or several joined by +, such as Type2+CCS
                              rule: self.matches('^(Type1|Type2|Type3|CCS|CHAdeMO|NACS|GBT)([+](Type1|Type2|Type3|CCS|CHAdeMO|NACS|GBT))*$')
                          power:
                            description: Power is the most that each draws.
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be more than zero
                              rule: self.matches('[1-9]')
                            - message: needs a number and a unit of power (W, kW,
                                MW), such as 62kW
                              rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                        required:
                        - count
                        - power
                        type: object
                      maxItems: 16
                      minItems: 1
                      type: array
                    cost:
                      description: Cost of adding them, which is spread over the station's
                        years.
                      maxLength: 20
                      type: string
                      x-kubernetes-validations:
                      - message: must be a number in quotes with up to six decimals,
                          such as '0.25'
                        rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                    station:
                      description: Station is its name, as in stations.csv.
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
                description: Execution says how the run is spread over pods. It never
                  changes the result. For its fields, run `kubectl explain sweep.spec.template.execution`.
                properties:
                  checkpointEvery:
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                  nodeSelector:
                    additionalProperties:
                      type: string
                    type: object
                  pod:
                    properties:
                      annotations:
                        additionalProperties:
                          type: string
                        maxProperties: 64
                        type: object
                      labels:
                        additionalProperties:
                          type: string
                        maxProperties: 64
                        type: object
                      priorityClassName:
                        maxLength: 253
                        type: string
                      serviceAccountName:
                        maxLength: 253
                        type: string
                      spreadOver:
                        items:
                          maxLength: 317
                          type: string
                        maxItems: 4
                        type: array
                        x-kubernetes-list-type: set
                    type: object
                  resources:
                    properties:
                      claims:
                        items:
                          properties:
                            name:
                              type: string
                            request:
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
                        type: object
                      requests:
                        additionalProperties:
                          anyOf:
                          - type: integer
                          - type: string
                          pattern: ^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$
                          x-kubernetes-int-or-string: true
                        type: object
                    type: object
                  retries:
                    format: int32
                    maximum: 100
                    minimum: 0
                    type: integer
                  runDeadline:
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                  shards:
                    format: int32
                    maximum: 256
                    minimum: 1
                    type: integer
                  startDeadline:
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                  tolerations:
                    items:
                      properties:
                        effect:
                          type: string
                        key:
                          type: string
                        operator:
                          type: string
                        tolerationSeconds:
                          format: int64
                          type: integer
                        value:
                          type: string
                      type: object
                    maxItems: 64
                    type: array
                type: object
              export:
                description: Export writes the result folder to a volume or a bucket.
                  The condition Exported says when it is there. For its fields, run
                  `kubectl explain sweep.spec.export`.
                properties:
                  s3:
                    properties:
                      bucket:
                        pattern: ^[a-z0-9][-.a-z0-9]{1,61}[a-z0-9]$
                        type: string
                      endpoint:
                        maxLength: 2048
                        pattern: ^https?://[^/?#@]+/?$
                        type: string
                      prefix:
                        maxLength: 512
                        type: string
                      region:
                        maxLength: 63
                        type: string
                      secretName:
                        maxLength: 253
                        pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                        type: string
                    required:
                    - bucket
                    - endpoint
                    - secretName
                    type: object
                  volume:
                    properties:
                      claimName:
                        maxLength: 253
                        pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                        type: string
                      path:
                        maxLength: 1024
                        type: string
                    required:
                    - claimName
                    type: object
                type: object
                x-kubernetes-validations:
                - message: exactly one of the fields in [volume s3] must be set
                  rule: (has(self.volume)?1:0)+(has(self.s3)?1:0) == 1
              feeder:
                description: Feeder is the network that supplies the chargers, for
                  its voltages, loadings and headroom.
                properties:
                  connections:
                    description: |-
                      Connections say which bus supplies which chargers. Of several that apply, the last counts. Default: the nearest
                      bus, where the file places its buses.
                    items:
                      description: Connection joins chargers to a feeder. Without
                        station, district and only, it applies to all.
                      properties:
                        bus:
                          description: Bus is a bus's number in the file, or its name
                            there, in quotes.
                          maxLength: 253
                          type: string
                        buses:
                          description: Buses takes its place with several, among which
                            the stations, or the junctions of homes and workplaces,
                            are dealt out.
                          items:
                            type: string
                          maxItems: 4096
                          minItems: 1
                          type: array
                        district:
                          description: District is the name of the district in which
                            they stand.
                          maxLength: 253
                          type: string
                        elsewhere:
                          description: Elsewhere takes its place for chargers on another
                            feeder.
                          type: boolean
                        loadBuses:
                          description: |-
                            LoadBuses takes its place to deal them out among all buses that have a load, in proportion to it. The homes of a
                            scenario without a map are dealt out in this way by default.
                          type: boolean
                        only:
                          description: Only is the kind of place at which they stand.
                          enum:
                          - Stations
                          - Homes
                          - Workplaces
                          type: string
                        station:
                          description: Station is the name of an entry in stations,
                            or of one station.
                          maxLength: 253
                          type: string
                      type: object
                    maxItems: 4096
                    type: array
                  coordinates:
                    description: 'Coordinates says what the file''s places of buses
                      are: LonLat, or Metres east and north on the map. Default: LonLat.'
                    enum:
                    - LonLat
                    - Metres
                    type: string
                  from:
                    description: From is a MATPOWER case file, or pandapower's JSON.
                      For its fields, run `kubectl explain scenario.spec.carbon.from`.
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
                    description: 'Generation scales the active power of the file''s
                      own generators, other than its sources. Default: 100%.'
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be a percentage, such as 10% or 250%
                      rule: self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')
                  generationProfile:
                    description: |-
                      GenerationProfile is how those generators vary. They have their full power at its highest value.
                      Default: they are constant. For its fields, run `kubectl explain scenario.spec.arrivals.profile`.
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
                        - message: must be a sign, hours and minutes in quotes, such
                            as '+01:00'
                          rule: self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')
                      where:
                        additionalProperties:
                          type: string
                        maxProperties: 8
                        minProperties: 1
                        type: object
                    type: object
                    x-kubernetes-validations:
                    - message: exactly one of the fields in [byHour from] must be
                        set
                      rule: (has(self.byHour)?1:0)+(has(self.from)?1:0) == 1
                  limitToHeadroom:
                    description: LimitToHeadroom shares out what the feeder can spare
                      as the limits of sites and of private chargers.
                    type: boolean
                  load:
                    description: 'Load scales the file''s own loads. Default: 100%.'
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be a percentage, such as 10% or 250%
                      rule: self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')
                  maxLoading:
                    description: 'MaxLoading is the share of its rating that a line
                      or a transformer may carry. Default: 100%.'
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be a percentage, such as 10% or 250%
                      rule: self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')
                  maxVoltage:
                    description: 'MaxVoltage is the highest. Default: the file''s,
                      or else 110%.'
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be a percentage, such as 10% or 250%
                      rule: self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')
                  minVoltage:
                    description: 'MinVoltage is the lowest that a bus may have, such
                      as 95%. Default: the file''s, or else 90%.'
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be a percentage, such as 10% or 250%
                      rule: self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')
                  profile:
                    description: 'Profile is how those loads vary. They have their
                      full size at its highest value. Default: they are constant.
                      For its fields, run `kubectl explain scenario.spec.arrivals.profile`.'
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
                        - message: must be a sign, hours and minutes in quotes, such
                            as '+01:00'
                          rule: self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')
                      where:
                        additionalProperties:
                          type: string
                        maxProperties: 8
                        minProperties: 1
                        type: object
                    type: object
                    x-kubernetes-validations:
                    - message: exactly one of the fields in [byHour from] must be
                        set
                      rule: (has(self.byHour)?1:0)+(has(self.from)?1:0) == 1
                  within:
                    description: 'Within is how far the nearest bus may be. Chargers
                      beyond are taken to be on another feeder. Default: 2km.'
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: needs a number and a unit of length (m, km, mi), such
                        as 200m, 193km or 120mi
                      rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                required:
                - from
                type: object
              fleets:
                description: Fleets are vehicles that drive, drain and charge again
                  and again.
                items:
                  description: Fleet is a number of like vehicles. They roam between
                    random places unless daily, routine, plans or through is set.
                  properties:
                    battery:
                      description: Battery is the usable capacity.
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: must be more than zero
                        rule: self.matches('[1-9]')
                      - message: needs a number and a unit of energy (Wh, kWh, MWh),
                          such as 33.8kWh
                        rule: self.matches('^[0-9]+([.][0-9]+)? ?(Wh|[kK][wW]h|MWh)$')
                    chargeBelow:
                      description: 'ChargeBelow is the state of charge at which the
                        driver looks for a charger. Default: 20%.'
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: must be a percentage from 0% to 100%, such as 30%
                        rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                          ?%$')
                    chargeParked:
                      description: ChargeParked lets drivers charge at public chargers
                        while they are parked anyway.
                      properties:
                        below:
                          description: |-
                            Below is the state of charge under which the driver looks for a charger. With plugIn ByNeed, that rule says when they
                            look, and below says when they count as in need. Default: 50%.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be a percentage from 0% to 100%, such as
                              30%
                            rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                              ?%$')
                        idleFeeTolerated:
                          description: |-
                            IdleFeeTolerated is the idle fee that the average driver would rather pay than go and move the car. Default: "2" with
                            plugIn ByNeed; otherwise drivers never move their cars.
                          maxLength: 20
                          type: string
                          x-kubernetes-validations:
                          - message: must be a number in quotes with up to six decimals,
                              such as '0.25'
                            rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                        lostIfUnmet:
                          description: |-
                            LostIfUnmet is the time that lostHours counts for each stay on which the driver looks for a charger in vain.
                            Default: 5m.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        maxStayAtDC:
                          description: 'MaxStayAtDC is the longest stay for which
                            the driver takes a DC charger. Default: 2h.'
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        minStay:
                          description: 'MinStay is the shortest stay for which the
                            driver plugs in. Default: 30m.'
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        walk:
                          description: 'Walk is the furthest that the charger may
                            be from the stop, in a straight line. Default: 400m.'
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of length (m, km, mi),
                              such as 200m, 193km or 120mi
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                      type: object
                    chargeTo:
                      description: 'ChargeTo is the state of charge at which charging
                        ends. Default: 100%.'
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: must be more than zero
                        rule: self.matches('[1-9]')
                      - message: must be a percentage from 0% to 100%, such as 30%
                        rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                          ?%$')
                    count:
                      description: Count is the number of vehicles. With plans, the
                        file and its share give it. With through, it is the number
                        a day.
                      format: int32
                      maximum: 20000000
                      minimum: 0
                      type: integer
                    curve:
                      description: |-
                        Curve tapers the power as the battery fills, in straight lines between its points. Default: no
                        taper.
                      items:
                        description: CurvePoint is a point of a charging curve.
                        properties:
                          charge:
                            description: Charge is the state of charge. It rises from
                              point to point.
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be a percentage from 0% to 100%, such
                                as 30%
                              rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                ?%$')
                          power:
                            description: |-
                              Power is the share of maxPower that the vehicle takes there, or without maxPower, the share of
                              the charger's power.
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
                      description: Daily makes each vehicle commute between a home
                        and a workplace.
                      properties:
                        flows:
                          description: 'Flows weight the pairs of home and work districts.
                            Default: both anywhere on the map.'
                          items:
                            description: Flow is the weight of the commuters who live
                              in one district and work in another.
                            properties:
                              from:
                                description: From is the name of the home district.
                                maxLength: 63
                                minLength: 1
                                type: string
                              to:
                                description: To is the name of the work district.
                                maxLength: 63
                                minLength: 1
                                type: string
                              weight:
                                description: Weight relative to the other flows.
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
                          description: HomeCharging lets some drivers charge whenever
                            they are at home.
                          properties:
                            below:
                              description: 'Below is the state of charge under which
                                a driver plugs in. Default: always.'
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            efficiency:
                              description: 'Efficiency is the share of what they draw
                                that reaches the battery, at least 50%. Default: 100%.'
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            power:
                              description: 'Power of those chargers. Default: 7.4kW
                                at home and 11kW at work.'
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of power (W, kW,
                                  MW), such as 62kW
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                            schedule:
                              description: |-
                                Schedule is FirstCome to charge at once, Even to spread the charge over the stay, or Cheapest for the lowest
                                prices of the model's tariff. Default: FirstCome.
                              enum:
                              - FirstCome
                              - Even
                              - EarliestDeadline
                              - LeastLaxity
                              - Cheapest
                              maxLength: 16
                              type: string
                              x-kubernetes-validations:
                              - message: must be FirstCome, Even or Cheapest, since
                                  a private charger shares its power with no other
                                rule: self.matches('^(FirstCome|Even|Cheapest)$')
                            share:
                              description: Share of the drivers who have such a charger.
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            shareColumn:
                              description: |-
                                ShareColumn takes the place of share for a routine's homes. It is the heading or property, in the file of homes, of
                                each zone's share.
                              maxLength: 128
                              type: string
                            startAt:
                              description: |-
                                StartAt is a timer: charging waits for this time of day, unless that was less than 8h ago or the car is under
                                chargeBelow.
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a time of day in quotes, such as
                                  '06:30'
                                rule: self.matches('^([01]?[0-9]|2[0-3]):[0-5][0-9]$')
                          type: object
                          x-kubernetes-validations:
                          - message: exactly one of the fields in [share shareColumn]
                              must be set
                            rule: (has(self.share)?1:0)+(has(self.shareColumn)?1:0)
                              == 1
                        leaveHome:
                          description: 'LeaveHome spreads the departures over the
                            day. Default: evenly from 07:00 to 09:00. For its fields,
                            run `kubectl explain scenario.spec.arrivals.profile`.'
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
                        workFor:
                          description: 'WorkFor is the time spent at work. Default:
                            8h to 9h.'
                          properties:
                            max:
                              description: Max is the longest span.
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                            min:
                              description: Min is the shortest span.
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
                      type: object
                    initialCharge:
                      description: |-
                        InitialCharge is the state of charge at the start. Default: full; with plugIn ByNeed from 55% of chargeTo up to
                        chargeTo; with through 40% to 100%.
                      properties:
                        max:
                          description: Max is the highest percentage.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be a percentage from 0% to 100%, such as
                              30%
                            rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                              ?%$')
                        min:
                          description: Min is the lowest percentage.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be a percentage from 0% to 100%, such as
                              30%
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
                      description: |-
                        LookAhead makes drivers check before each trip that they can finish it with chargeBelow left and reach a charger
                        after it, and plan stops at fast chargers if not. Default: true with routine, plans or through, otherwise false.
                      type: boolean
                    maxACPower:
                      description: 'MaxACPower is the most that its on-board charger
                        draws from an AC charger. Default: no further limit.'
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: must be more than zero
                        rule: self.matches('[1-9]')
                      - message: needs a number and a unit of power (W, kW, MW), such
                          as 62kW
                        rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                    maxPower:
                      description: 'MaxPower is the most that the vehicle takes. Default:
                        whatever the charger gives.'
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: must be more than zero
                        rule: self.matches('[1-9]')
                      - message: needs a number and a unit of power (W, kW, MW), such
                          as 62kW
                        rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                    models:
                      description: Models takes the place of battery, range, maxPower,
                        maxACPower, curve and plugs.
                      properties:
                        from:
                          description: From is the catalogue, such as open-ev-data.
                            Hybrids and two-wheelers are left out. For its fields,
                            run `kubectl explain scenario.spec.carbon.from`.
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
                        match:
                          description: 'Match keeps the cars whose make and model
                            contain one of these texts, in any case. Default: all.'
                          items:
                            maxLength: 63
                            type: string
                          maxItems: 64
                          minItems: 1
                          type: array
                        where:
                          additionalProperties:
                            type: string
                          description: 'Where keeps the rows that have these values
                            under these headings, as in {Segment: C}. Default: all
                            rows.'
                          maxProperties: 8
                          minProperties: 1
                          type: object
                      required:
                      - from
                      type: object
                    name:
                      description: Name of the fleet. It also keys the fleet's random
                        numbers.
                      maxLength: 63
                      minLength: 1
                      type: string
                    overstay:
                      description: 'Overstay is how long the vehicle blocks the charger
                        after charging. Default: none.'
                      properties:
                        max:
                          description: Max is the longest span.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        min:
                          description: Min is the shortest span.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      required:
                      - max
                      - min
                      type: object
                    parkFor:
                      description: |-
                        ParkFor is how long after arriving a driver who stopped in order to charge leaves, full or not. A fleet's driver
                        who is still low then asks again. It does not limit a stay with chargeParked. Default: no deadline.
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: must be more than zero
                        rule: self.matches('[1-9]')
                      - message: needs a number and a unit of time (ms, s, m, h, d),
                          such as 90s, 15m, 12h or 1h30m
                        rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                    pause:
                      description: 'Pause between trips. Default: none.'
                      properties:
                        max:
                          description: Max is the longest span.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        min:
                          description: Min is the shortest span.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      required:
                      - max
                      - min
                      type: object
                    plans:
                      description: Plans gives the fleet the trips of another model.
                      properties:
                        from:
                          description: From is a MATSim plans file, or a SUMO file
                            of trips, routes or flows. For its fields, run `kubectl
                            explain scenario.spec.carbon.from`.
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
                        homeCharging:
                          description: HomeCharging lets some drivers charge at home.
                            For its fields, run `kubectl explain scenario.spec.fleets.daily.homeCharging`.
                          properties:
                            below:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            efficiency:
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
                              - message: needs a number and a unit of power (W, kW,
                                  MW), such as 62kW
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
                              - message: must be FirstCome, Even or Cheapest, since
                                  a private charger shares its power with no other
                                rule: self.matches('^(FirstCome|Even|Cheapest)$')
                            share:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            shareColumn:
                              maxLength: 128
                              type: string
                            startAt:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a time of day in quotes, such as
                                  '06:30'
                                rule: self.matches('^([01]?[0-9]|2[0-3]):[0-5][0-9]$')
                          type: object
                          x-kubernetes-validations:
                          - message: exactly one of the fields in [share shareColumn]
                              must be set
                            rule: (has(self.share)?1:0)+(has(self.shareColumn)?1:0)
                              == 1
                        modes:
                          description: 'Modes are the MATSim modes, or SUMO vehicle
                            classes or types, that are driven. Default: cars.'
                          items:
                            maxLength: 63
                            type: string
                          maxItems: 16
                          minItems: 1
                          type: array
                        period:
                          description: |-
                            Period is the time after which the plans repeat, in whole days, such as 7d. It goes with repeat.
                            Default: the days that most plans cover.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        repeat:
                          description: 'Repeat runs the file''s day, or days, over
                            and over. Default: false.'
                          type: boolean
                        share:
                          description: |-
                            Share of the file's people who take part. Above 100% they are cloned, and a clone sets off up to ten minutes
                            earlier or later. Default: 100%.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be a percentage, such as 10% or 250%
                            rule: self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')
                        within:
                          description: |-
                            Within is how far a place may be from the nearest road. A trip with an end further off is left out.
                            Default: 5km, or on a map with a longer link, that link's length from a node.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of length (m, km, mi),
                              such as 200m, 193km or 120mi
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                        workCharging:
                          description: WorkCharging lets some drivers charge at work.
                            For its fields, run `kubectl explain scenario.spec.fleets.daily.homeCharging`.
                          properties:
                            below:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            efficiency:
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
                              - message: needs a number and a unit of power (W, kW,
                                  MW), such as 62kW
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
                              - message: must be FirstCome, Even or Cheapest, since
                                  a private charger shares its power with no other
                                rule: self.matches('^(FirstCome|Even|Cheapest)$')
                            share:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            shareColumn:
                              maxLength: 128
                              type: string
                            startAt:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a time of day in quotes, such as
                                  '06:30'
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
                      description: 'PlugTime is the time from taking a charger until
                        power flows. Default: none.'
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: needs a number and a unit of time (ms, s, m, h, d),
                          such as 90s, 15m, 12h or 1h30m
                        rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                    plugs:
                      description: 'Plugs are those that it can use, such as Type2+CCS.
                        Default: any.'
                      maxLength: 48
                      type: string
                      x-kubernetes-validations:
                      - message: must be Type1, Type2, Type3, CCS, CHAdeMO, NACS or
                          GBT, or several joined by +, such as Type2+CCS
                        rule: self.matches('^(Type1|Type2|Type3|CCS|CHAdeMO|NACS|GBT)([+](Type1|Type2|Type3|CCS|CHAdeMO|NACS|GBT))*$')
                    provider:
                      description: |-
                        Provider makes the vehicles give energy to others at lots. Without battery and range, their
                        energy is endless.
                      properties:
                        loss:
                          description: 'Loss is the share of the energy given that
                            is lost in the transfer, at most 90%. Default: 0%.'
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be a percentage from 0% to 100%, such as
                              30%
                            rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                              ?%$')
                        reserve:
                          description: 'Reserve is the state of charge that a provider
                            never gives away. Default: its chargeBelow.'
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be a percentage from 0% to 100%, such as
                              30%
                            rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                              ?%$')
                      type: object
                    range:
                      description: Range is how far a full battery goes.
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: must be more than zero
                        rule: self.matches('[1-9]')
                      - message: needs a number and a unit of length (m, km, mi),
                          such as 200m, 193km or 120mi
                        rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                    routine:
                      description: Routine gives each driver a week of work, errands
                        and outings.
                      properties:
                        commuters:
                          description: 'Commuters is the share of drivers who have
                            a workplace. Default: 60%.'
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be a percentage from 0% to 100%, such as
                              30%
                            rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                              ?%$')
                        commutes:
                          description: Commutes gives each commuter's home and workplace
                            by a table of flows between zones.
                          properties:
                            column:
                              description: Column is the heading of the flows. It
                                is needed when the table has several columns of numbers.
                              maxLength: 128
                              type: string
                            destination:
                              description: 'Destination is the heading of the work
                                zones. Default: it is recognised, or is the second
                                column.'
                              maxLength: 128
                              type: string
                            from:
                              description: 'From is the table: a CSV file with a row
                                for each pair of zones, or SUMO''s tazRelations. For
                                its fields, run `kubectl explain scenario.spec.carbon.from`.'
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
                            origin:
                              description: 'Origin is the heading of the home zones.
                                Default: it is recognised, or is the first column.'
                              maxLength: 128
                              type: string
                            where:
                              additionalProperties:
                                type: string
                              description: 'Where keeps the rows that have these values
                                under these headings, as in {mode: car}. Default:
                                all rows.'
                              maxProperties: 8
                              minProperties: 1
                              type: object
                            zoneColumns:
                              description: ZoneColumns names the columns and the coordinate
                                system of the zones' positions, where they are not
                                recognised.
                              properties:
                                crs:
                                  description: 'CRS is the coordinate system of the
                                    eastings and northings, such as EPSG:3035. Default:
                                    the map''s own metres.'
                                  maxLength: 63
                                  type: string
                                east:
                                  description: East heads the eastings.
                                  type: string
                                lat:
                                  description: Lat heads the latitudes.
                                  type: string
                                lon:
                                  description: Lon heads the longitudes.
                                  type: string
                                north:
                                  description: North heads the northings.
                                  type: string
                              type: object
                            zoneKey:
                              description: 'ZoneKey is the property or heading that
                                names a zone. Default: the one whose values the table
                                uses.'
                              maxLength: 128
                              type: string
                            zones:
                              description: Zones are GeoJSON polygons or points, a
                                CSV file of points, or SUMO zones. For its fields,
                                run `kubectl explain scenario.spec.carbon.from`.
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
                          required:
                          - from
                          - zones
                          type: object
                        destinations:
                          description: |-
                            Destinations says where errands and outings lead, such as shops. Default: workplaces if that is set, or else with
                            distancePerYear the shops and other places that the map has, or else along the streets.
                          properties:
                            column:
                              description: 'Column is the heading or property of the
                                weights. Default: all weigh the same.'
                              maxLength: 128
                              type: string
                            columns:
                              description: Columns names the columns and the coordinate
                                system of a CSV file's positions, where they are not
                                recognised.
                              properties:
                                crs:
                                  description: 'CRS is the coordinate system of the
                                    eastings and northings, such as EPSG:3035. Default:
                                    the map''s own metres.'
                                  maxLength: 63
                                  type: string
                                east:
                                  description: East heads the eastings.
                                  type: string
                                lat:
                                  description: Lat heads the latitudes.
                                  type: string
                                lon:
                                  description: Lon heads the longitudes.
                                  type: string
                                north:
                                  description: North heads the northings.
                                  type: string
                              type: object
                            from:
                              description: From is a CSV file of points, GeoJSON points
                                or polygons, or SUMO zones. For its fields, run `kubectl
                                explain scenario.spec.carbon.from`.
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
                            where:
                              additionalProperties:
                                type: string
                              description: 'Where keeps the rows that have these values
                                under these headings, as in {Gemeinde: Potsdam}. Default:
                                all rows.'
                              maxProperties: 8
                              minProperties: 1
                              type: object
                          required:
                          - from
                          type: object
                        distancePerYear:
                          description: |-
                            DistancePerYear is how far a car drives in a year on average, such as 13000km. A trip that does not fit on the map
                            leaves it and comes back. Default: nobody leaves the map, so its size decides how far people drive.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of length (m, km, mi),
                              such as 13000km
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                        homeCharging:
                          description: HomeCharging lets some drivers charge at home.
                            For its fields, run `kubectl explain scenario.spec.fleets.daily.homeCharging`.
                          properties:
                            below:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            efficiency:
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
                              - message: needs a number and a unit of power (W, kW,
                                  MW), such as 62kW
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
                              - message: must be FirstCome, Even or Cheapest, since
                                  a private charger shares its power with no other
                                rule: self.matches('^(FirstCome|Even|Cheapest)$')
                            share:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            shareColumn:
                              maxLength: 128
                              type: string
                            startAt:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a time of day in quotes, such as
                                  '06:30'
                                rule: self.matches('^([01]?[0-9]|2[0-3]):[0-5][0-9]$')
                          type: object
                          x-kubernetes-validations:
                          - message: exactly one of the fields in [share shareColumn]
                              must be set
                            rule: (has(self.share)?1:0)+(has(self.shareColumn)?1:0)
                              == 1
                        homes:
                          description: 'Homes says where people live. Default: along
                            the map''s residential streets. For its fields, run `kubectl
                            explain scenario.spec.fleets.routine.destinations`.'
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
                                rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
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
                          description: 'LeaveForWork is a weight for each of the 24
                            hours from midnight. Default: the survey''s.'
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
                          description: 'OutingDecay is the same for errands and outings.
                            Default: 4.5km.'
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of length (m, km, mi),
                              such as 200m, 193km or 120mi
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                        outings:
                          description: |-
                            Outings is the rate of round trips from home for errands and leisure on a day without work, at most 4/d. Work
                            crowds out some of them. Default: 1.3/d.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of rate (/s, /m, /h,
                              /d), such as 30/h
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?/(s|m|h|d)$')
                        plugIn:
                          description: 'PlugIn is Always to plug in on every stay,
                            or ByNeed to plug in every few days as real drivers do.
                            Default: Always.'
                          enum:
                          - Always
                          - ByNeed
                          type: string
                        postsOutside:
                          description: |-
                            PostsOutside is the share of the places beyond the map that have a free public charger within a walk. It needs
                            distancePerYear and chargeParked. Default: as many as on the map.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be a percentage from 0% to 100%, such as
                              30%
                            rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                              ?%$')
                        survey:
                          description: |-
                            Survey gives the hours of trips and the lengths of stays. Default: Germany with distancePerYear, whose trip lengths
                            come from that survey, and otherwise UnitedStates.
                          enum:
                          - UnitedStates
                          - Germany
                          type: string
                        visitors:
                          description: |-
                            Visitors is the number of trips that come in from outside, as a share of those that go out, up to 1000%. It needs
                            distancePerYear. Default: 0%.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be a percentage, such as 10% or 250%
                            rule: self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')
                        workCharging:
                          description: WorkCharging lets some drivers charge at work.
                            For its fields, run `kubectl explain scenario.spec.fleets.daily.homeCharging`.
                          properties:
                            below:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            efficiency:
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
                              - message: needs a number and a unit of power (W, kW,
                                  MW), such as 62kW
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
                              - message: must be FirstCome, Even or Cheapest, since
                                  a private charger shares its power with no other
                                rule: self.matches('^(FirstCome|Even|Cheapest)$')
                            share:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            shareColumn:
                              maxLength: 128
                              type: string
                            startAt:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a time of day in quotes, such as
                                  '06:30'
                                rule: self.matches('^([01]?[0-9]|2[0-3]):[0-5][0-9]$')
                          type: object
                          x-kubernetes-validations:
                          - message: exactly one of the fields in [share shareColumn]
                              must be set
                            rule: (has(self.share)?1:0)+(has(self.shareColumn)?1:0)
                              == 1
                        workDecay:
                          description: |-
                            WorkDecay is the straight distance over which a workplace's pull falls to 37%. With distancePerYear, the survey
                            gives the distances instead. Default: 7.5km.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of length (m, km, mi),
                              such as 200m, 193km or 120mi
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                        workFor:
                          description: |-
                            WorkFor is the time at work on a weekday, most often midway. At weekends it is two thirds of that.
                            Default: 5h to 12h, or with the German survey 3h to 11h.
                          properties:
                            max:
                              description: Max is the longest span.
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of time (ms, s,
                                  m, h, d), such as 90s, 15m, 12h or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                            min:
                              description: Min is the shortest span.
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
                        workplaces:
                          description: |-
                            Workplaces says where people work. Default: along the map's streets, and
                            most along the main ones. For its fields, run `kubectl explain scenario.spec.fleets.routine.destinations`.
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
                                rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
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
                      description: |-
                        Speed is drawn for each trip, which then takes the shortest route. With map.speeds, no trip is
                        faster than its roads allow. Default: the fastest route at road speeds.
                      properties:
                        max:
                          description: Max is the highest speed.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of speed (km/h, m/s,
                              mph), such as 50km/h
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')
                        min:
                          description: Min is the lowest speed.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of speed (km/h, m/s,
                              mph), such as 50km/h
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')
                      required:
                      - max
                      - min
                      type: object
                    through:
                      description: Through makes the fleet cross the map without staying.
                      properties:
                        between:
                          description: Between are the two places at which the cars
                            enter and leave. For its fields, run `kubectl explain
                            scenario.spec.stations.at`.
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
                          maxItems: 2
                          minItems: 2
                          type: array
                        byHour:
                          description: 'ByHour is a weight for each of the 24 hours
                            from midnight. Default: the hours of all trips in the
                            American survey.'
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
                          description: 'OneWay sends all cars from the first place
                            to the second. Default: half of them go each way.'
                          type: boolean
                      required:
                      - between
                      type: object
                  required:
                  - name
                  type: object
                  x-kubernetes-validations:
                  - message: needs battery and range, or models; only a provider with
                      endless energy has neither
                    rule: has(self.battery) == has(self.range) && (has(self.battery)
                      || has(self.provider) || has(self.models))
                  - message: chargeBelow must be below chargeTo
                    rule: '!has(self.chargeBelow) || double(self.chargeBelow.split(''%'')[0].trim())
                      < (has(self.chargeTo) ? double(self.chargeTo.split(''%'')[0].trim())
                      : 100.0)'
                  - message: 'count does not go with plans: set plans.share'
                    rule: '!has(self.plans) || !has(self.count) || self.count == 0'
                  - message: through does not go with daily, provider, routine or
                      plans
                    rule: '!has(self.through) || !(has(self.daily) || has(self.provider)
                      || has(self.routine) || has(self.plans))'
                  - message: at most one of the fields in [daily provider routine
                      plans] may be set
                    rule: (has(self.daily)?1:0)+(has(self.provider)?1:0)+(has(self.routine)?1:0)+(has(self.plans)?1:0)
                      <= 1
                  - message: at most one of the fields in [models battery] may be
                      set
                    rule: (has(self.models)?1:0)+(has(self.battery)?1:0) <= 1
                  - message: at least one of the fields in [count plans] must be set
                    rule: has(self.count)||has(self.plans)
                maxItems: 64
                type: array
                x-kubernetes-validations:
                - message: names must differ
                  rule: self.all(a, self.exists_one(b, a.name == b.name))
              information:
                description: 'Information says what the chooser knows of the stations.
                  Default: their live state. For its fields, run `kubectl explain
                  sweep.spec.template.information`.'
                properties:
                  arrivalError:
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be a percentage from 0% to 100%, such as 30%
                      rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?) ?%$')
                  forgetAfter:
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                  mode:
                    enum:
                    - Live
                    - Broadcast
                    - RelayCached
                    - RelayLive
                    maxLength: 16
                    type: string
                  publishEvery:
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                  relays:
                    properties:
                      buses:
                        properties:
                          day:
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
                          lines:
                            items:
                              properties:
                                name:
                                  maxLength: 63
                                  minLength: 1
                                  type: string
                                stops:
                                  items:
                                    properties:
                                      east:
                                        maxLength: 24
                                        type: string
                                        x-kubernetes-validations:
                                        - message: needs a number and a unit of length
                                            (m, km, mi), such as 200m or -1.2km
                                          rule: self.matches('^-?[0-9]+([.][0-9]+)?
                                            ?(m|km|mi)$')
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
                                          rule: self.matches('^-?[0-9]+([.][0-9]+)?
                                            ?(m|km|mi)$')
                                    type: object
                                    x-kubernetes-validations:
                                    - message: lon goes with lat, and east with north
                                      rule: has(self.lon) == has(self.lat) && has(self.east)
                                        == has(self.north)
                                    - message: exactly one of the fields in [lon east
                                        node] must be set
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
                            format: int32
                            maximum: 1000
                            minimum: 0
                            type: integer
                          routes:
                            format: int32
                            maximum: 4096
                            minimum: 1
                            type: integer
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
                          stop:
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
                        x-kubernetes-validations:
                        - message: exactly one of the fields in [routes lines from]
                            must be set
                          rule: (has(self.routes)?1:0)+(has(self.lines)?1:0)+(has(self.from)?1:0)
                            == 1
                      range:
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of length (m, km, mi),
                            such as 200m, 193km or 120mi
                          rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                      roadsideUnitsPerRoute:
                        format: int32
                        maximum: 1000
                        minimum: 0
                        type: integer
                    required:
                    - buses
                    type: object
                  reservationGrace:
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                  reservations:
                    enum:
                    - Cellular
                    - Relay
                    - RelayAggregated
                    type: string
                type: object
                x-kubernetes-validations:
                - message: 'this mode needs relays: buses or roadside units'
                  rule: has(self.relays) || !has(self.mode) || !self.mode.startsWith('Relay')
                - message: 'reservations by relay need relays: buses or roadside units'
                  rule: has(self.relays) || !has(self.reservations) || self.reservations
                    == 'Cellular'
              map:
                description: Map is the road network. A scenario needs none if its
                  only demand is sessions, or if it is a study of homes alone.
                properties:
                  from:
                    description: |-
                      From is an OpenStreetMap extract (PBF or XML), a SUMO or MATSim network, or lines in GeoJSON or
                      WKT. It may be compressed with gzip or bzip2. For its fields, run `kubectl explain scenario.spec.carbon.from`.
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
                    description: Grid generates a city of two-way streets.
                    properties:
                      block:
                        description: Block is the distance between streets.
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of length (m, km, mi),
                            such as 200m, 193km or 120mi
                          rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                      height:
                        description: Height from south to north.
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of length (m, km, mi),
                            such as 200m, 193km or 120mi
                          rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                      speed:
                        description: 'Speed on every street. Default: 50km/h.'
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of speed (km/h, m/s,
                            mph), such as 50km/h
                          rule: self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')
                      width:
                        description: Width from west to east.
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of length (m, km, mi),
                            such as 200m, 193km or 120mi
                          rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                    required:
                    - block
                    - height
                    - width
                    type: object
                  network:
                    description: Network is a small network written out here.
                    properties:
                      links:
                        description: Links are the roads.
                        items:
                          description: NetworkLink is a road between two nodes.
                          properties:
                            from:
                              description: From is the name of its first node.
                              maxLength: 63
                              minLength: 1
                              type: string
                            length:
                              description: 'Length of the road. Default: the straight
                                line.'
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of length (m, km,
                                  mi), such as 200m, 193km or 120mi
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                            name:
                              description: Name by which map.speeds refers to it.
                              maxLength: 63
                              minLength: 1
                              type: string
                            oneWay:
                              description: OneWay closes the direction from its last
                                node to its first.
                              type: boolean
                            speed:
                              description: 'Speed on the road. Default: 50km/h.'
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of speed (km/h,
                                  m/s, mph), such as 50km/h
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')
                            to:
                              description: To is the name of its last node.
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
                        description: Nodes are the junctions.
                        items:
                          description: NetworkNode is a junction.
                          properties:
                            east:
                              description: East is its distance east of the origin.
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of length (m, km,
                                  mi), such as 200m or -1.2km
                                rule: self.matches('^-?[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                            name:
                              description: Name by which links and places refer to
                                it.
                              maxLength: 63
                              minLength: 1
                              type: string
                            north:
                              description: North is its distance north of the origin.
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of length (m, km,
                                  mi), such as 200m or -1.2km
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
                    description: Properties names those of a GeoJSON file or a shapefile
                      that are not recognised.
                    properties:
                      against:
                        description: 'Against lists those for the other direction.
                          Default: the usual ones, such as -1.'
                        items:
                          type: string
                        type: array
                      along:
                        description: 'Along lists its values for the line''s own direction.
                          Default: the usual ones, such as yes and 1.'
                        items:
                          type: string
                        type: array
                      class:
                        description: Class names the property that says what kind
                          of way a line is.
                        type: string
                      oneWay:
                        description: OneWay names the property that says in which
                          direction a line is driven.
                        type: string
                      roads:
                        description: 'Roads lists its values that cars drive on. Default:
                          OpenStreetMap''s classes for cars.'
                        items:
                          type: string
                        type: array
                      speed:
                        description: Speed names the property that has the speed limit.
                        type: string
                      speedUnit:
                        description: 'SpeedUnit is its unit, where its values give
                          none. Default: km/h.'
                        enum:
                        - km/h
                        - mph
                        - m/s
                        type: string
                    type: object
                  speeds:
                    description: |-
                      Speeds set the speed of roads hour by hour. A later entry overrides an earlier one. A trip keeps
                      the route and speeds of the hour in which it starts.
                    items:
                      description: RoadSpeeds sets the hourly speeds of one road,
                        one class of road, or with neither, all roads.
                      properties:
                        byHour:
                          description: ByHour is the speed in each of the 24 hours
                            from midnight.
                          items:
                            description: Speed is a speed, such as 50km/h, 13.9m/s
                              or 30mph.
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: needs a number and a unit of speed (km/h, m/s,
                                mph), such as 50km/h
                              rule: self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')
                          maxItems: 24
                          minItems: 24
                          type: array
                        class:
                          description: Class of road, as OpenStreetMap names it.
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
                          description: Column is the heading of the values. It is
                            needed when the file has several columns of numbers.
                          maxLength: 128
                          type: string
                        dateOrder:
                          description: DateOrder is needed when the file's dates can
                            be read either way.
                          enum:
                          - DayFirst
                          - MonthFirst
                          type: string
                        firstDay:
                          description: |-
                            FirstDay is the date in a file of timestamps on which the run starts, such as "2016-07-04".
                            Default: the run's own date, or else the same season of another year, or else the file's first day.
                          maxLength: 10
                          type: string
                          x-kubernetes-validations:
                          - message: must be a date in quotes, such as '2024-06-30'
                            rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                        from:
                          description: From is the CSV file. For its fields, run `kubectl
                            explain scenario.spec.carbon.from`.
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
                          description: 'PeriodLength is the length of a day''s numbered
                            periods, such as 30m. Default: a day divided by their
                            number.'
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        road:
                          description: Road is the name or id of a road in the map.
                          maxLength: 128
                          minLength: 1
                          type: string
                        timeColumn:
                          description: 'TimeColumn is the heading of the times. Default:
                            the first column of starts.'
                          maxLength: 128
                          type: string
                        timeZone:
                          description: |-
                            TimeZone is the clock of the file's times: a name such as Europe/Berlin or UTC, or a fixed offset such as "+10:00".
                            Default: what the file states, or else the city's.
                          maxLength: 63
                          type: string
                        timesAre:
                          description: 'TimesAre says whether each time starts or
                            ends its step. Default: Starts, unless the file shows
                            that they are ends.'
                          enum:
                          - Starts
                          - Ends
                          type: string
                        unit:
                          description: Unit of the numbers in the file.
                          enum:
                          - km/h
                          - m/s
                          - mph
                          type: string
                        utcOffset:
                          description: |-
                            UTCOffset is the city's offset from UTC, such as "+01:00", for a run without a timeZone. Timestamps that state
                            their zone are converted to it. Default: they are read as they are written.
                          maxLength: 6
                          type: string
                          x-kubernetes-validations:
                          - message: must be a sign, hours and minutes in quotes,
                              such as '+01:00'
                            rule: self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')
                        where:
                          additionalProperties:
                            type: string
                          description: 'Where keeps the rows that have these values
                            under these headings, as in {meter: A7}. Default: all
                            rows.'
                          maxProperties: 8
                          minProperties: 1
                          type: object
                      type: object
                      x-kubernetes-validations:
                      - message: from needs unit, to say what its numbers mean
                        rule: '!has(self.from) || has(self.unit)'
                      - message: at most one of the fields in [class road] may be
                          set
                        rule: (has(self.class)?1:0)+(has(self.road)?1:0) <= 1
                      - message: exactly one of the fields in [byHour from] must be
                          set
                        rule: (has(self.byHour)?1:0)+(has(self.from)?1:0) == 1
                    maxItems: 256
                    type: array
                  utmZone:
                    description: |-
                      UTMZone, such as 33N, places longitudes and latitudes on a map in metres that does not name its
                      projection.
                    maxLength: 3
                    type: string
                    x-kubernetes-validations:
                    - message: must be a zone from 1 to 60 and a hemisphere, such
                        as 33N
                      rule: self.matches('^([1-9]|[1-5][0-9]|60)[NS]$')
                type: object
                x-kubernetes-validations:
                - message: exactly one of the fields in [grid from network] must be
                    set
                  rule: (has(self.grid)?1:0)+(has(self.from)?1:0)+(has(self.network)?1:0)
                    == 1
              mobileStorage:
                description: MobileStorage sends storage vehicles from stations with
                  spare power to stations short of it. For its fields, run `kubectl
                  explain sweep.spec.template.mobileStorage`.
                properties:
                  feederFirst:
                    type: boolean
                  plan:
                    enum:
                    - Optimal
                    - Random
                    - None
                    type: string
                  receivers:
                    items:
                      properties:
                        availability:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be a percentage from 0% to 100%, such as
                              30%
                            rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                              ?%$')
                        station:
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
                    items:
                      properties:
                        availability:
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be a percentage from 0% to 100%, such as
                              30%
                            rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                              ?%$')
                        price:
                          properties:
                            constant:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must not be negative
                                rule: self.matches('^[0-9]')
                              - message: must be a decimal number in quotes, such
                                  as '0.25'
                                rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                            linear:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must not be negative
                                rule: self.matches('^[0-9]')
                              - message: must be a decimal number in quotes, such
                                  as '0.25'
                                rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                            quadratic:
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
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must not be negative
                      rule: self.matches('^[0-9]')
                    - message: must be a decimal number in quotes, such as '0.25'
                      rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                  unit:
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: needs a number and a unit of energy (Wh, kWh, MWh),
                        such as 33.8kWh
                      rule: self.matches('^[0-9]+([.][0-9]+)? ?(Wh|[kK][wW]h|MWh)$')
                  vehicleCapacity:
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: needs a number and a unit of energy (Wh, kWh, MWh),
                        such as 33.8kWh
                      rule: self.matches('^[0-9]+([.][0-9]+)? ?(Wh|[kK][wW]h|MWh)$')
                  vehiclePower:
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: needs a number and a unit of power (W, kW, MW), such
                        as 62kW
                      rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                required:
                - receivers
                - suppliers
                type: object
              observed:
                description: Observed are logs of real sessions that the run is compared
                  with. They change nothing that is simulated.
                items:
                  description: Observed is a log of real sessions that the run is
                    compared with. It makes no demand.
                  properties:
                    columns:
                      description: Columns names the columns whose headings are not
                        recognised.
                      properties:
                        charger:
                          description: Charger heads the chargers' names.
                          type: string
                        end:
                          description: End heads the times of unplugging, or with
                            endTime, their dates.
                          type: string
                        endTime:
                          description: EndTime heads their times of day.
                          type: string
                        energy:
                          description: Energy heads the energy delivered. The sessions
                            of a log without energy only occupy chargers.
                          type: string
                        energyUnit:
                          description: EnergyUnit is the unit of the energy or the
                            readings, when their heading does not say.
                          enum:
                          - Wh
                          - kWh
                          - MWh
                          type: string
                        meterStart:
                          description: MeterStart heads the meter's reading at the
                            start, in a log whose energy is the difference of two
                            readings.
                          type: string
                        meterStop:
                          description: MeterStop heads the meter's reading at the
                            end.
                          type: string
                        site:
                          description: Site heads the names of the places, each of
                            which is one station.
                          type: string
                        start:
                          description: Start heads the times of plugging in, or with
                            startTime, their dates.
                          type: string
                        startTime:
                          description: StartTime heads their times of day.
                          type: string
                      type: object
                    dateOrder:
                      description: DateOrder is needed when the file's dates can be
                        read either way.
                      enum:
                      - DayFirst
                      - MonthFirst
                      type: string
                    firstDay:
                      description: FirstDay leaves out the sessions that begin before
                        it.
                      maxLength: 10
                      type: string
                      x-kubernetes-validations:
                      - message: must be a date in quotes, such as '2024-06-30'
                        rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                    from:
                      description: From is the log, as CSV, JSON or xlsx. For its
                        fields, run `kubectl explain scenario.spec.carbon.from`.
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
                    lastDay:
                      description: LastDay leaves out the sessions that begin after
                        it.
                      maxLength: 10
                      type: string
                      x-kubernetes-validations:
                      - message: must be a date in quotes, such as '2024-06-30'
                        rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                    maxStay:
                      description: 'MaxStay leaves out longer stays, of the log and
                        of the run. Default: 48h.'
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: needs a number and a unit of time (ms, s, m, h, d),
                          such as 90s, 15m, 12h or 1h30m
                        rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                    station:
                      description: 'Station is the name of the entry in stations that
                        the log covers. Default: all plug-in stations.'
                      maxLength: 63
                      minLength: 1
                      type: string
                    timeZone:
                      description: 'TimeZone is the clock of the log''s times, as
                        in sessions. Default: what the log states, or else the city''s.'
                      maxLength: 63
                      type: string
                    where:
                      additionalProperties:
                        type: string
                      description: 'Where keeps the rows that have these values under
                        these headings. Default: all rows.'
                      maxProperties: 8
                      minProperties: 1
                      type: object
                  required:
                  - from
                  type: object
                maxItems: 16
                type: array
              output:
                description: Output says how much detail the results hold.
                properties:
                  interval:
                    description: 'Interval is the step of the time series. Default:
                      15m, or without a feeder, longer to stay within 1,000 steps.'
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                  loads:
                    description: |-
                      Loads adds tables of the load over time by district and by station. They do not change the digest. Default: true
                      with a routine, plans, chargeParked or home charging.
                    type: boolean
                  stops:
                    description: Stops adds a table with one row per charging stop.
                      It does not change the digest.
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
                      - message: must be a percentage from 0% to 100%, such as 30%
                        rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                          ?%$')
                    temperature:
                      description: Temperature rises from point to point.
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: needs a number and a unit of temperature (C, F),
                          such as -5C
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
                description: 'Selection says how a station is chosen. Default: the
                  nearest.'
                properties:
                  askAgainAfter:
                    description: |-
                      AskAgainAfter is how long a fleet's driver who went unserved waits before a new request.
                      Default: 15m.
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                  candidates:
                    description: 'Candidates is how many stations are considered:
                      the nearest in a straight line. Default: 32.'
                    format: int32
                    maximum: 1024
                    minimum: 1
                    type: integer
                  controller:
                    description: |-
                      Controller is District for one controller in each district, or City for one in all.
                      Default: District.
                    enum:
                    - District
                    - City
                    type: string
                  countEnRoute:
                    description: |-
                      CountEnRoute makes a controller with Live information count the drivers it has sent to a station
                      as if they were there. Default: true.
                    type: boolean
                  drivers:
                    description: Drivers says how drivers treat a bound charger or
                      a booked slot.
                    properties:
                      askAgain:
                        description: AskAgain is the share of offers after which the
                          driver asks for another station.
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be a percentage from 0% to 100%, such as 30%
                          rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                            ?%$')
                      cancel:
                        description: Cancel is the share of offers that the driver
                          accepts, then cancels on the way.
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be a percentage from 0% to 100%, such as 30%
                          rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                            ?%$')
                      noShow:
                        description: NoShow is the share of offers that the driver
                          accepts and never comes for.
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be a percentage from 0% to 100%, such as 30%
                          rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                            ?%$')
                      reject:
                        description: Reject is the share of offers after which the
                          driver gives up.
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be a percentage from 0% to 100%, such as 30%
                          rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                            ?%$')
                      responseTime:
                        description: 'ResponseTime is how long a driver takes to answer.
                          Default: none.'
                        properties:
                          max:
                            description: Max is the longest span.
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: needs a number and a unit of time (ms, s, m,
                                h, d), such as 90s, 15m, 12h or 1h30m
                              rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                          min:
                            description: Min is the shortest span.
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: needs a number and a unit of time (ms, s, m,
                                h, d), such as 90s, 15m, 12h or 1h30m
                              rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        required:
                        - max
                        - min
                        type: object
                    type: object
                  forecastAsPrinted:
                    description: |-
                      ForecastAsPrinted follows line 2 of the paper's Algorithm 4 to the letter: a station with a free charger and no
                      reservation ahead forecasts the time of publication, not that of the entry. Default: false.
                    type: boolean
                  forecastEntries:
                    description: |-
                      ForecastEntries is the number of times within forecastHorizon for which a station forecasts.
                      Default: 10.
                    format: int32
                    maximum: 1000
                    minimum: 1
                    type: integer
                  forecastHorizon:
                    description: 'ForecastHorizon is how far ahead a station forecasts.
                      Default: information.publishEvery.'
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                  lostIfUnserved:
                    description: |-
                      LostIfUnserved is the time that lostHours counts for a driver of arrivals or sessions who leaves with no charge.
                      The time that the charge would have taken is added. Default: 1h.
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                  maxDistance:
                    description: |-
                      MaxDistance is the longest drive that a driver accepts. With no station that near, they go to the
                      nearest. Default: as far as the battery goes.
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: needs a number and a unit of length (m, km, mi), such
                        as 200m, 193km or 120mi
                      rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                  maxTravel:
                    description: 'MaxTravel is the same limit in driving time. Default:
                      30m for ThreeLevel, otherwise none.'
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                  policy:
                    description: |-
                      Policy chooses among the stations in reach. Ties go to the nearer, then the first listed.
                      Nearest: the shortest drive. ShortestTravel: the quickest drive. ShortestQueue: the best
                      place in line. EarliestAvailable: the first to have a free charger. Forecast: the same at the
                      time of arrival, from forecasts that count reservations. ExpectedWait: the least wait, from the
                      reservations themselves. ShortestTrip: the earliest arrival at the trip's destination, with
                      reservations. ThreeLevel: weighs travel, solar power and congestion, and binds a charger.
                      TimeSlots: books a slot on a charger's calendar. LowestCost: the least price plus the value of the driver's time.
                      Default: Nearest.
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
                    description: |-
                      Retries is how many other stations a driver tries after finding one full or broken, or turning down a
                      bound charger. Default: 2.
                    format: int32
                    maximum: 4
                    minimum: 0
                    type: integer
                  threeLevel:
                    description: ThreeLevel holds the settings of that policy.
                    properties:
                      arrivalDeadline:
                        description: 'ArrivalDeadline is how long after the offer
                          the charger stays bound. Default: 30m.'
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      energyWeight:
                        description: 'EnergyWeight weighs renewable use and congestion
                          in the second level. Default: 50%.'
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be a percentage from 0% to 100%, such as 30%
                          rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                            ?%$')
                      responseDeadline:
                        description: 'ResponseDeadline is how long a driver has to
                          answer an offer. Default: 1m.'
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      travelWeight:
                        description: 'TravelWeight weighs the travel time in the second
                          level. Default: 50%.'
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be a percentage from 0% to 100%, such as 30%
                          rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                            ?%$')
                    type: object
                  timeSlots:
                    description: TimeSlots holds the settings of that policy.
                    properties:
                      assignment:
                        description: |-
                          Assignment is RandomFit or BestFit, which each driver does alone by radio, or Refit (the paper's CSAH),
                          Heuristic or Exact, which plan many requests together. Default: BestFit.
                        enum:
                        - RandomFit
                        - BestFit
                        - Refit
                        - Heuristic
                        - Exact
                        type: string
                      balanceWeight:
                        description: |-
                          BalanceWeight weighs the imbalance between neighbouring stations; latency has the rest.
                          Default: 50%.
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be a percentage from 0% to 100%, such as 30%
                          rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                            ?%$')
                      batchWindow:
                        description: |-
                          BatchWindow is how long Refit, Heuristic and Exact collect requests before they plan. Default: they plan
                          the whole run in advance, which only arrivals allow.
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      messageLoss:
                        description: 'MessageLoss is the share of radio messages that
                          are lost. Default: 0%.'
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be a percentage from 0% to 100%, such as 30%
                          rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                            ?%$')
                      messageRetries:
                        description: 'MessageRetries is how often an unanswered message
                          is sent again. Default: 3.'
                        format: int32
                        maximum: 20
                        minimum: 0
                        type: integer
                      nodeBudget:
                        description: 'NodeBudget bounds the search of Exact for each
                          plan. Default: 100000.'
                        format: int64
                        maximum: 1000000000
                        minimum: 1
                        type: integer
                      radioRange:
                        description: |-
                          RadioRange is how far a vehicle reaches stations, and within which stations are neighbours.
                          Default: 5km.
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of length (m, km, mi),
                            such as 200m, 193km or 120mi
                          rule: self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                      threshold:
                        description: |-
                          Threshold is the longest latency, from request to the end of charging, that a slot may give.
                          Default: 100m.
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      unit:
                        description: 'Unit is the step of the calendars. Default:
                          1m.'
                        maxLength: 24
                        type: string
                        x-kubernetes-validations:
                        - message: must be more than zero
                          rule: self.matches('[1-9]')
                        - message: needs a number and a unit of time (ms, s, m, h,
                            d), such as 90s, 15m, 12h or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      writeLP:
                        description: WriteLP adds the first plan's model to the results
                          as plan.lp, for another solver.
                        type: boolean
                    type: object
                  valueOfTime:
                    description: 'ValueOfTime is what an hour of driving, queueing
                      or charging is worth to a driver, for LowestCost. Default: "15".'
                    maxLength: 20
                    type: string
                    x-kubernetes-validations:
                    - message: must be a number in quotes with up to six decimals,
                        such as '0.25'
                      rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                type: object
              sessions:
                description: Sessions are logs of real charging sessions, replayed
                  or resampled.
                items:
                  description: |-
                    Sessions is a log of charging sessions. Each driver turns up at their station, wants the logged energy, and leaves
                    after the logged stay, whether or not they got a charger.
                  properties:
                    columns:
                      description: Columns names the columns whose headings are not
                        recognised. For its fields, run `kubectl explain scenario.spec.observed.columns`.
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
                      description: DateOrder is needed when the file's dates can be
                        read either way.
                      enum:
                      - DayFirst
                      - MonthFirst
                      type: string
                    firstDay:
                      description: FirstDay leaves out the sessions that begin before
                        it.
                      maxLength: 10
                      type: string
                      x-kubernetes-validations:
                      - message: must be a date in quotes, such as '2024-06-30'
                        rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                    from:
                      description: From is the log, as CSV, JSON or xlsx. For its
                        fields, run `kubectl explain scenario.spec.carbon.from`.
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
                    lastDay:
                      description: LastDay leaves out the sessions that begin after
                        it.
                      maxLength: 10
                      type: string
                      x-kubernetes-validations:
                      - message: must be a date in quotes, such as '2024-06-30'
                        rule: self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')
                    maxStay:
                      description: 'MaxStay leaves out the sessions that last longer.
                        Default: none are left out.'
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: must be more than zero
                        rule: self.matches('[1-9]')
                      - message: needs a number and a unit of time (ms, s, m, h, d),
                          such as 90s, 15m, 12h or 1h30m
                        rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                    mode:
                      description: 'Mode is Replay for the log as it was, or Resample
                        for new weeks made of its days. Default: Replay.'
                      enum:
                      - Replay
                      - Resample
                      type: string
                    name:
                      description: Name of the log. It also keys its random numbers.
                      maxLength: 63
                      minLength: 1
                      type: string
                    scale:
                      description: 'Scale is the demand of a resampled log, such as
                        200% for twice as many sessions. Default: 100%.'
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: must be a percentage, such as 10% or 250%
                        rule: self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')
                    station:
                      description: |-
                        Station is the name of the entry in stations where the sessions take place. If that is a list, each site of the log
                        goes to the station with its name or id. The other sites, and all among generated stations, are dealt out in turn.
                        Default: an entry with fromLog is added under the log's name.
                      maxLength: 63
                      minLength: 1
                      type: string
                    timeZone:
                      description: |-
                        TimeZone is the clock of the log's times: a name such as Europe/Berlin or UTC, or a fixed offset such as "+10:00".
                        A time that states its own offset keeps it. Default: what the log states, or else the city's.
                      maxLength: 63
                      type: string
                    where:
                      additionalProperties:
                        type: string
                      description: 'Where keeps the rows that have these values under
                        these headings, as in {City: Boulder}. Default: all rows.'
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
                description: Stations are the places to charge, in groups that share
                  their equipment. With sessions, they can come from the log.
                items:
                  description: StationGroup is one or more stations with the same
                    equipment. Stations snap to the nearest road.
                  properties:
                    at:
                      description: At lists the places of the stations.
                      items:
                        description: 'Place is a point on the map: lon and lat, or
                          east and north, or a node.'
                        properties:
                          east:
                            description: East is the distance east of the map's origin.
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: needs a number and a unit of length (m, km,
                                mi), such as 200m or -1.2km
                              rule: self.matches('^-?[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                          lat:
                            description: Lat is the latitude in degrees, such as "52.43".
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be a decimal number in quotes, such as
                                '0.25'
                              rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                          lon:
                            description: Lon is the longitude in degrees, such as
                              "13.54".
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: must be a decimal number in quotes, such as
                                '0.25'
                              rule: self.matches('^-?[0-9]+([.][0-9]+)?$')
                          node:
                            description: Node is the name of a node in map.network.
                            maxLength: 63
                            minLength: 1
                            type: string
                          north:
                            description: North is the distance north of the map's
                              origin.
                            maxLength: 24
                            type: string
                            x-kubernetes-validations:
                            - message: needs a number and a unit of length (m, km,
                                mi), such as 200m or -1.2km
                              rule: self.matches('^-?[0-9]+([.][0-9]+)? ?(m|km|mi)$')
                        type: object
                        x-kubernetes-validations:
                        - message: lon goes with lat, and east with north
                          rule: has(self.lon) == has(self.lat) && has(self.east) ==
                            has(self.north)
                        - message: exactly one of the fields in [lon east node] must
                            be set
                          rule: (has(self.lon)?1:0)+(has(self.east)?1:0)+(has(self.node)?1:0)
                            == 1
                      maxItems: 128
                      minItems: 1
                      type: array
                    chargers:
                      description: Chargers at each station. With a file, they replace
                        the file's. For its fields, run `kubectl explain scenario.spec.enlargements.chargers`.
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
                            - message: needs a number and a unit of power (W, kW,
                                MW), such as 62kW
                              rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                        required:
                        - count
                        - power
                        type: object
                      maxItems: 16
                      minItems: 1
                      type: array
                    columns:
                      description: Columns names the columns of a CSV file whose headings
                        are not recognised.
                      properties:
                        count:
                          description: Count heads the numbers of chargers.
                          type: string
                        crs:
                          description: 'CRS is the coordinate system of the eastings
                            and northings, such as EPSG:3035. Default: the map''s
                            own metres.'
                          maxLength: 63
                          type: string
                        east:
                          description: East heads the eastings.
                          type: string
                        lat:
                          description: Lat heads the latitudes.
                          type: string
                        latLon:
                          description: LatLon heads one column that has the latitude
                            and then the longitude.
                          type: string
                        lon:
                          description: Lon heads the longitudes.
                          type: string
                        lonLat:
                          description: LonLat heads one that has them the other way
                            round.
                          type: string
                        name:
                          description: Name heads the stations' names.
                          type: string
                        north:
                          description: North heads the northings.
                          type: string
                        power:
                          description: Power heads the power of each charger.
                          type: string
                        powerUnit:
                          description: PowerUnit is the unit of that column, when
                            neither its heading nor its cells say.
                          enum:
                          - W
                          - kW
                          - MW
                          type: string
                      type: object
                    cost:
                      description: 'Cost is what each station costs to build and to
                        keep. Default: nothing.'
                      properties:
                        build:
                          description: Build is the cost of equipment and installation,
                            which is spread evenly over years.
                          maxLength: 20
                          type: string
                          x-kubernetes-validations:
                          - message: must be a number in quotes with up to six decimals,
                              such as '0.25'
                            rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                        perYear:
                          description: PerYear is the cost of upkeep.
                          maxLength: 20
                          type: string
                          x-kubernetes-validations:
                          - message: must be a number in quotes with up to six decimals,
                              such as '0.25'
                            rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                        years:
                          description: 'Years is the life of the station. Default:
                            10.'
                          format: int32
                          maximum: 100
                          minimum: 1
                          type: integer
                      type: object
                    count:
                      description: Count spreads that many stations evenly over the
                        roads.
                      format: int32
                      maximum: 100000
                      minimum: 0
                      type: integer
                    defaultFastPower:
                      description: DefaultFastPower replaces defaultPower for the
                        chargers that the file marks as DC fast chargers.
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: must be more than zero
                        rule: self.matches('[1-9]')
                      - message: needs a number and a unit of power (W, kW, MW), such
                          as 62kW
                        rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                    defaultPower:
                      description: |-
                        DefaultPower is the power of chargers for which the file gives none. Without it, such a file is
                        refused, and the chargers of a log get the usual rating that covers their site's sessions.
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: must be more than zero
                        rule: self.matches('[1-9]')
                      - message: needs a number and a unit of power (W, kW, MW), such
                          as 62kW
                        rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                    from:
                      description: |-
                        From is a station list: CSV, Open Charge Map JSON, GeoJSON points, or a SUMO or MATSim charger
                        file. For its fields, run `kubectl explain scenario.spec.carbon.from`.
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
                    fromLog:
                      description: FromLog makes a station of each site in the logs
                        whose station this is, with as many chargers as the log shows.
                      type: boolean
                      x-kubernetes-validations:
                      - message: must be true, or left out
                        rule: self
                    fromMap:
                      description: |-
                        FromMap takes the places that the OpenStreetMap map tags amenity=charging_station, or for a Lot,
                        amenity=parking.
                      type: boolean
                      x-kubernetes-validations:
                      - message: must be true, or left out
                        rule: self
                    kind:
                      description: |-
                        Kind is PlugIn for chargers on the grid, or Lot for a parking lot whose chargers are DC-DC
                        converters between a provider and a driver. Default: PlugIn.
                      enum:
                      - PlugIn
                      - Lot
                      type: string
                    name:
                      description: Name of the group. A lone station takes this name;
                        several are numbered, or named by their file.
                      maxLength: 63
                      minLength: 1
                      type: string
                    openingHours:
                      description: |-
                        OpeningHours are written as in OpenStreetMap, such as "Mo-Fr 08:00-20:00; Sa 09:00-14:00" or "24/7". A closed
                        station gives no power. Default: what the file says, or always open.
                      maxLength: 255
                      type: string
                    outages:
                      description: Outages take chargers out of service.
                      properties:
                        meanTimeBetweenFailures:
                          description: MeanTimeBetweenFailures is the mean time for
                            which a charger works. Times are exponential.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        meanTimeToRepair:
                          description: MeanTimeToRepair is the mean time for which
                            it is then out of service.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        schedule:
                          description: Schedule lists planned outages.
                          items:
                            description: Outage is a planned outage at each station
                              of the group.
                            properties:
                              chargers:
                                description: 'Chargers is how many of a station''s
                                  chargers it takes, from the first. Default: all.'
                                format: int32
                                minimum: 1
                                type: integer
                              duration:
                                description: Duration of the outage.
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: must be more than zero
                                  rule: self.matches('[1-9]')
                                - message: needs a number and a unit of time (ms,
                                    s, m, h, d), such as 90s, 15m, 12h or 1h30m
                                  rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                              start:
                                description: Start is the time into the run at which
                                  it begins.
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
                          description: |-
                            WaitForRepair is how long drivers stay at a station whose chargers are all out of service. They leave at once if
                            the schedule says that it will be longer. Default: 15m.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      type: object
                      x-kubernetes-validations:
                      - message: meanTimeBetweenFailures and meanTimeToRepair go together
                        rule: has(self.meanTimeBetweenFailures) == has(self.meanTimeToRepair)
                    price:
                      description: 'Price is what drivers pay. Default: nothing.'
                      properties:
                        idleGrace:
                          description: 'IdleGrace is the idle time that is free. Default:
                            none.'
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                        idlePerHour:
                          description: IdlePerHour is for blocking a charger after
                            charging has ended, from idleGrace on.
                          maxLength: 20
                          type: string
                          x-kubernetes-validations:
                          - message: must be a number in quotes with up to six decimals,
                              such as '0.25'
                            rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                        perKWh:
                          description: PerKWh is for the energy that reaches the battery.
                          maxLength: 20
                          type: string
                          x-kubernetes-validations:
                          - message: must be a number in quotes with up to six decimals,
                              such as '0.25'
                            rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                        perKWhByHour:
                          description: PerKWhByHour takes its place with a price for
                            each of the 24 hours on the clock.
                          items:
                            description: |-
                              Amount is a sum of money, or another number that is not negative, written as text, such as "0.25". Money has no
                              currency: all amounts of a manifest are in the same one.
                            maxLength: 20
                            type: string
                            x-kubernetes-validations:
                            - message: must be a number in quotes with up to six decimals,
                                such as '0.25'
                              rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                          maxItems: 24
                          minItems: 24
                          type: array
                        perSession:
                          description: PerSession is paid on plugging in.
                          maxLength: 20
                          type: string
                          x-kubernetes-validations:
                          - message: must be a number in quotes with up to six decimals,
                              such as '0.25'
                            rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                      type: object
                    queueLimit:
                      description: 'QueueLimit is how many vehicles can wait at each
                        station; more are turned away. Default: no limit.'
                      format: int32
                      minimum: 0
                      type: integer
                    sharedPower:
                      description: |-
                        SharedPower is the most that all chargers of a station draw together. They share it evenly. Default: what the
                        file says of its devices, or no limit.
                      maxLength: 24
                      type: string
                      x-kubernetes-validations:
                      - message: must be more than zero
                        rule: self.matches('[1-9]')
                      - message: needs a number and a unit of power (W, kW, MW), such
                          as 62kW
                        rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                    site:
                      description: 'Site is the power supply of each station. Default:
                        a grid without limit.'
                      properties:
                        baseLoad:
                          description: BaseLoad is other load behind the same connection.
                            It is served first and never curtailed. For its fields,
                            run `kubectl explain scenario.spec.districts.limits.power`.
                          properties:
                            byHour:
                              items:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: needs a number and a unit of power (W,
                                    kW, MW), such as 62kW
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
                              - message: needs a number and a unit of power (W, kW,
                                  MW), such as 62kW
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
                                rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                              - message: exactly one of the fields in [file configMap
                                  volume url upload] must be set
                                rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                  == 1
                            peak:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of power (W, kW,
                                  MW), such as 62kW
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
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
                          - message: from needs either unit or peak, to say what its
                              numbers mean
                            rule: '!has(self.from) || has(self.unit) != has(self.peak)'
                          - message: exactly one of the fields in [constant byHour
                              from] must be set
                            rule: (has(self.constant)?1:0)+(has(self.byHour)?1:0)+(has(self.from)?1:0)
                              == 1
                        battery:
                          description: Battery is the site's own storage.
                          properties:
                            capacity:
                              description: Capacity of the battery.
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of energy (Wh,
                                  kWh, MWh), such as 33.8kWh
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(Wh|[kK][wW]h|MWh)$')
                            chargePower:
                              description: 'ChargePower is the most that it takes.
                                Default: its power.'
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of power (W, kW,
                                  MW), such as 62kW
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                            initialCharge:
                              description: 'InitialCharge is the state of charge at
                                the start. Default: recoverTo.'
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            maxCharge:
                              description: 'MaxCharge is the state of charge at which
                                it counts as full. Default: 90%.'
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            minCharge:
                              description: 'MinCharge is the state of charge at which
                                it counts as empty. Default: 10%.'
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            plan:
                              description: Plan is what the battery does while it
                                is not needed to hold the limit.
                              properties:
                                charge:
                                  description: Charge is the planned intake, as far
                                    as the limit allows. For its fields, run `kubectl
                                    explain scenario.spec.districts.limits.power`.
                                  properties:
                                    byHour:
                                      items:
                                        maxLength: 24
                                        type: string
                                        x-kubernetes-validations:
                                        - message: needs a number and a unit of power
                                            (W, kW, MW), such as 62kW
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
                                      - message: needs a number and a unit of power
                                          (W, kW, MW), such as 62kW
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
                                      - message: must be a date in quotes, such as
                                          '2024-06-30'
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
                                          - message: must be the 64 hex digits that
                                              sha256sum prints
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
                                      - message: url and upload need sha256, so that
                                          every run reads the same bytes
                                        rule: '!(has(self.url) || has(self.upload))
                                          || has(self.sha256)'
                                      - message: exactly one of the fields in [file
                                          configMap volume url upload] must be set
                                        rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                          == 1
                                    peak:
                                      maxLength: 24
                                      type: string
                                      x-kubernetes-validations:
                                      - message: needs a number and a unit of power
                                          (W, kW, MW), such as 62kW
                                        rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                    periodLength:
                                      maxLength: 24
                                      type: string
                                      x-kubernetes-validations:
                                      - message: needs a number and a unit of time
                                          (ms, s, m, h, d), such as 90s, 15m, 12h
                                          or 1h30m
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
                                  - message: from needs either unit or peak, to say
                                      what its numbers mean
                                    rule: '!has(self.from) || has(self.unit) != has(self.peak)'
                                  - message: exactly one of the fields in [constant
                                      byHour from] must be set
                                    rule: (has(self.constant)?1:0)+(has(self.byHour)?1:0)+(has(self.from)?1:0)
                                      == 1
                                discharge:
                                  description: Discharge is the planned output, as
                                    far as there is load for it. For its fields, run
                                    `kubectl explain scenario.spec.districts.limits.power`.
                                  properties:
                                    byHour:
                                      items:
                                        maxLength: 24
                                        type: string
                                        x-kubernetes-validations:
                                        - message: needs a number and a unit of power
                                            (W, kW, MW), such as 62kW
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
                                      - message: needs a number and a unit of power
                                          (W, kW, MW), such as 62kW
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
                                      - message: must be a date in quotes, such as
                                          '2024-06-30'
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
                                          - message: must be the 64 hex digits that
                                              sha256sum prints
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
                                      - message: url and upload need sha256, so that
                                          every run reads the same bytes
                                        rule: '!(has(self.url) || has(self.upload))
                                          || has(self.sha256)'
                                      - message: exactly one of the fields in [file
                                          configMap volume url upload] must be set
                                        rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                          == 1
                                    peak:
                                      maxLength: 24
                                      type: string
                                      x-kubernetes-validations:
                                      - message: needs a number and a unit of power
                                          (W, kW, MW), such as 62kW
                                        rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                                    periodLength:
                                      maxLength: 24
                                      type: string
                                      x-kubernetes-validations:
                                      - message: needs a number and a unit of time
                                          (ms, s, m, h, d), such as 90s, 15m, 12h
                                          or 1h30m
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
                                  - message: from needs either unit or peak, to say
                                      what its numbers mean
                                    rule: '!has(self.from) || has(self.unit) != has(self.peak)'
                                  - message: exactly one of the fields in [constant
                                      byHour from] must be set
                                    rule: (has(self.constant)?1:0)+(has(self.byHour)?1:0)+(has(self.from)?1:0)
                                      == 1
                              type: object
                            power:
                              description: Power is the most that it gives.
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be more than zero
                                rule: self.matches('[1-9]')
                              - message: needs a number and a unit of power (W, kW,
                                  MW), such as 62kW
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                            recoverTo:
                              description: |-
                                RecoverTo is the level to which an emptied battery recharges, from any spare power, before it
                                gives again. Default: midway between minCharge and maxCharge.
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: must be a percentage from 0% to 100%, such
                                  as 30%
                                rule: self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?)
                                  ?%$')
                            refillFromGrid:
                              description: |-
                                RefillFromGrid recharges it up to maxCharge whenever the site has grid power to spare. Default: false, so that
                                only solar power or a plan takes it above recoverTo.
                              type: boolean
                          required:
                          - capacity
                          - power
                          type: object
                        gridLimit:
                          description: 'GridLimit is the most that the site may draw,
                            by time of day. Default: no limit. For its fields, run
                            `kubectl explain scenario.spec.districts.limits.power`.'
                          properties:
                            byHour:
                              items:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: needs a number and a unit of power (W,
                                    kW, MW), such as 62kW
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
                              - message: needs a number and a unit of power (W, kW,
                                  MW), such as 62kW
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
                                rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                              - message: exactly one of the fields in [file configMap
                                  volume url upload] must be set
                                rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                  == 1
                            peak:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of power (W, kW,
                                  MW), such as 62kW
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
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
                          - message: from needs either unit or peak, to say what its
                              numbers mean
                            rule: '!has(self.from) || has(self.unit) != has(self.peak)'
                          - message: exactly one of the fields in [constant byHour
                              from] must be set
                            rule: (has(self.constant)?1:0)+(has(self.byHour)?1:0)+(has(self.from)?1:0)
                              == 1
                        schedule:
                          description: |-
                            Schedule shares out too little power. FirstCome serves in the order of plugging in, and Even equally.
                            EarliestDeadline serves first who leaves first, and LeastLaxity who has the least time to spare. Cheapest also waits
                            for low prices, as far as the deadlines of those plugged in allow. Default: FirstCome.
                          enum:
                          - FirstCome
                          - Even
                          - EarliestDeadline
                          - LeastLaxity
                          - Cheapest
                          type: string
                        solar:
                          description: Solar is the site's renewable output. What
                            neither the load nor the battery takes is spilled. For
                            its fields, run `kubectl explain scenario.spec.districts.limits.power`.
                          properties:
                            byHour:
                              items:
                                maxLength: 24
                                type: string
                                x-kubernetes-validations:
                                - message: needs a number and a unit of power (W,
                                    kW, MW), such as 62kW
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
                              - message: needs a number and a unit of power (W, kW,
                                  MW), such as 62kW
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
                                rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                              - message: exactly one of the fields in [file configMap
                                  volume url upload] must be set
                                rule: (has(self.file)?1:0)+(has(self.configMap)?1:0)+(has(self.volume)?1:0)+(has(self.url)?1:0)+(has(self.upload)?1:0)
                                  == 1
                            peak:
                              maxLength: 24
                              type: string
                              x-kubernetes-validations:
                              - message: needs a number and a unit of power (W, kW,
                                  MW), such as 62kW
                                rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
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
                          - message: from needs either unit or peak, to say what its
                              numbers mean
                            rule: '!has(self.from) || has(self.unit) != has(self.peak)'
                          - message: exactly one of the fields in [constant byHour
                              from] must be set
                            rule: (has(self.constant)?1:0)+(has(self.byHour)?1:0)+(has(self.from)?1:0)
                              == 1
                        transformer:
                          description: 'Transformer is the rating of the grid connection.
                            Default: no limit.'
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: needs a number and a unit of power (W, kW, MW),
                              such as 62kW
                            rule: self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')
                      type: object
                    tariff:
                      description: Tariff takes the place of the model's for these
                        stations. For its fields, run `kubectl explain scenario.spec.tariff`.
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
                            plus:
                              maxLength: 20
                              type: string
                              x-kubernetes-validations:
                              - message: must be a number in quotes with up to six
                                  decimals, such as '0.25'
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
                          - message: url and upload need sha256, so that every run
                              reads the same bytes
                            rule: '!(has(self.url) || has(self.upload)) || has(self.sha256)'
                          - message: exactly one of the fields in [file configMap
                              volume url upload] must be set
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
                      - message: at most one of the fields in [from energy] may be
                          set
                        rule: (has(self.from)?1:0)+(has(self.energy)?1:0) <= 1
                      - message: at most one of the fields in [from demandCharge]
                          may be set
                        rule: (has(self.from)?1:0)+(has(self.demandCharge)?1:0) <=
                          1
                      - message: at most one of the fields in [from monthlyFee] may
                          be set
                        rule: (has(self.from)?1:0)+(has(self.monthlyFee)?1:0) <= 1
                      - message: at least one of the fields in [from energy demandCharge
                          monthlyFee] must be set
                        rule: has(self.from)||has(self.energy)||has(self.demandCharge)||has(self.monthlyFee)
                    timeLimit:
                      description: 'TimeLimit is how long a car may hold a charger.
                        Default: no limit.'
                      properties:
                        during:
                          description: |-
                            During are the hours that count towards the stay, written like openingHours, such as "Mo-Su 09:00-20:00".
                            Default: all.
                          maxLength: 255
                          type: string
                        stay:
                          description: Stay is the longest time at a charger.
                          maxLength: 24
                          type: string
                          x-kubernetes-validations:
                          - message: must be more than zero
                            rule: self.matches('[1-9]')
                          - message: needs a number and a unit of time (ms, s, m,
                              h, d), such as 90s, 15m, 12h or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                      required:
                      - stay
                      type: object
                    where:
                      additionalProperties:
                        type: string
                      description: 'Where keeps the rows that have these values under
                        these headings, as in {Operator: Ionity}. Default: all rows.'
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
                  - message: a Lot takes its energy from vehicles, so it has no site
                    rule: '!has(self.site) || !has(self.kind) || self.kind != ''Lot'''
                  - message: exactly one of the fields in [count at from fromMap fromLog]
                      must be set
                    rule: (has(self.count)?1:0)+(has(self.at)?1:0)+(has(self.from)?1:0)+(has(self.fromMap)?1:0)+(has(self.fromLog)?1:0)
                      == 1
                maxItems: 256
                minItems: 1
                type: array
                x-kubernetes-validations:
                - message: names must differ
                  rule: self.all(a, self.exists_one(b, a.name == b.name))
              suspend:
                description: Suspend frees the pods and keeps the work done so far.
                  Set it back to false to resume.
                type: boolean
              tariff:
                description: |-
                  Tariff is what the grid's power costs at each station that has none of its own. Homes and workplaces pay its
                  price for a kWh.
                properties:
                  demandCharge:
                    description: DemandCharge is the price of a kW of each month's
                      highest quarter of an hour.
                    maxLength: 20
                    type: string
                    x-kubernetes-validations:
                    - message: must be a number in quotes with up to six decimals,
                        such as '0.25'
                      rule: self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')
                  energy:
                    description: Energy is the price of a kWh. For its fields, run
                      `kubectl explain scenario.spec.carbon`.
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
                  from:
                    description: From is a tariff of the US Utility Rate Database,
                      in JSON. For its fields, run `kubectl explain scenario.spec.carbon.from`.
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
                    description: MonthlyFee is a fixed charge for each station.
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
                - message: at most one of the fields in [from demandCharge] may be
                    set
                  rule: (has(self.from)?1:0)+(has(self.demandCharge)?1:0) <= 1
                - message: at most one of the fields in [from monthlyFee] may be set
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
                - message: needs a number and a unit of temperature (C, F), such as
                    -5C
                  rule: self.matches('^-?[0-9]{1,3}([.][0-9]+)? ?°?(C|F)$')
              timeZone:
                description: |-
                  TimeZone is the city's, such as Europe/Berlin. The whole run then follows its changes of the clock, and files
                  in other zones are converted. Default: the clocks never change, and times are as the files write them.
                maxLength: 63
                type: string
              ttlSecondsAfterFinished:
                description: |-
                  TTLSecondsAfterFinished deletes the object and its results that long after it completes or
                  fails, but not before they are exported. Default: keep them.
                format: int32
                minimum: 0
                type: integer
              v2v:
                description: V2V says how drivers are paired with providers for vehicle-to-vehicle
                  charging at lots. For its fields, run `kubectl explain sweep.spec.template.v2v`.
                properties:
                  batchWindow:
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: must be more than zero
                      rule: self.matches('[1-9]')
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                  matching:
                    enum:
                    - Greedy
                    - Batch
                    type: string
                  maxWait:
                    maxLength: 24
                    type: string
                    x-kubernetes-validations:
                    - message: needs a number and a unit of time (ms, s, m, h, d),
                        such as 90s, 15m, 12h or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
                type: object
              warmUp:
                description: 'WarmUp is a first part of the duration that the metrics
                  leave out. Default: none.'
                maxLength: 24
                type: string
                x-kubernetes-validations:
                - message: needs a number and a unit of time (ms, s, m, h, d), such
                    as 90s, 15m, 12h or 1h30m
                  rule: self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')
            required:
            - duration
            type: object
            x-kubernetes-validations:
            - message: 'duration cannot change once applied: create a new Scenario'
              rule: has(self.duration) == has(oldSelf.duration) && (!has(self.duration)
                || self.duration == oldSelf.duration)
            - message: 'seed cannot change once applied: create a new Scenario'
              rule: has(self.seed) == has(oldSelf.seed) && (!has(self.seed) || self.seed
                == oldSelf.seed)
            - message: 'warmUp cannot change once applied: create a new Scenario'
              rule: has(self.warmUp) == has(oldSelf.warmUp) && (!has(self.warmUp)
                || self.warmUp == oldSelf.warmUp)
            - message: 'startTime cannot change once applied: create a new Scenario'
              rule: has(self.startTime) == has(oldSelf.startTime) && (!has(self.startTime)
                || self.startTime == oldSelf.startTime)
            - message: 'controlInterval cannot change once applied: create a new Scenario'
              rule: has(self.controlInterval) == has(oldSelf.controlInterval) && (!has(self.controlInterval)
                || self.controlInterval == oldSelf.controlInterval)
            - message: 'map cannot change once applied: create a new Scenario'
              rule: has(self.map) == has(oldSelf.map) && (!has(self.map) || self.map
                == oldSelf.map)
            - message: 'districts cannot change once applied: create a new Scenario'
              rule: has(self.districts) == has(oldSelf.districts) && (!has(self.districts)
                || self.districts == oldSelf.districts)
            - message: 'fleets cannot change once applied: create a new Scenario'
              rule: has(self.fleets) == has(oldSelf.fleets) && (!has(self.fleets)
                || self.fleets == oldSelf.fleets)
            - message: 'arrivals cannot change once applied: create a new Scenario'
              rule: has(self.arrivals) == has(oldSelf.arrivals) && (!has(self.arrivals)
                || self.arrivals == oldSelf.arrivals)
            - message: 'stations cannot change once applied: create a new Scenario'
              rule: has(self.stations) == has(oldSelf.stations) && (!has(self.stations)
                || self.stations == oldSelf.stations)
            - message: 'selection cannot change once applied: create a new Scenario'
              rule: has(self.selection) == has(oldSelf.selection) && (!has(self.selection)
                || self.selection == oldSelf.selection)
            - message: 'information cannot change once applied: create a new Scenario'
              rule: has(self.information) == has(oldSelf.information) && (!has(self.information)
                || self.information == oldSelf.information)
            - message: 'v2v cannot change once applied: create a new Scenario'
              rule: has(self.v2v) == has(oldSelf.v2v) && (!has(self.v2v) || self.v2v
                == oldSelf.v2v)
            - message: 'energyControl cannot change once applied: create a new Scenario'
              rule: has(self.energyControl) == has(oldSelf.energyControl) && (!has(self.energyControl)
                || self.energyControl == oldSelf.energyControl)
            - message: 'mobileStorage cannot change once applied: create a new Scenario'
              rule: has(self.mobileStorage) == has(oldSelf.mobileStorage) && (!has(self.mobileStorage)
                || self.mobileStorage == oldSelf.mobileStorage)
            - message: 'output cannot change once applied: create a new Scenario'
              rule: has(self.output) == has(oldSelf.output) && (!has(self.output)
                || self.output == oldSelf.output)
            - message: 'startDay cannot change once applied: create a new Scenario'
              rule: has(self.startDay) == has(oldSelf.startDay) && (!has(self.startDay)
                || self.startDay == oldSelf.startDay)
            - message: 'temperature cannot change once applied: create a new Scenario'
              rule: has(self.temperature) == has(oldSelf.temperature) && (!has(self.temperature)
                || self.temperature == oldSelf.temperature)
            - message: 'rangeByTemperature cannot change once applied: create a new
                Scenario'
              rule: has(self.rangeByTemperature) == has(oldSelf.rangeByTemperature)
                && (!has(self.rangeByTemperature) || self.rangeByTemperature == oldSelf.rangeByTemperature)
            - message: 'startDate cannot change once applied: create a new Scenario'
              rule: has(self.startDate) == has(oldSelf.startDate) && (!has(self.startDate)
                || self.startDate == oldSelf.startDate)
            - message: 'timeZone cannot change once applied: create a new Scenario'
              rule: has(self.timeZone) == has(oldSelf.timeZone) && (!has(self.timeZone)
                || self.timeZone == oldSelf.timeZone)
            - message: 'sessions cannot change once applied: create a new Scenario'
              rule: has(self.sessions) == has(oldSelf.sessions) && (!has(self.sessions)
                || self.sessions == oldSelf.sessions)
            - message: 'tariff cannot change once applied: create a new Scenario'
              rule: has(self.tariff) == has(oldSelf.tariff) && (!has(self.tariff)
                || self.tariff == oldSelf.tariff)
            - message: 'carbon cannot change once applied: create a new Scenario'
              rule: has(self.carbon) == has(oldSelf.carbon) && (!has(self.carbon)
                || self.carbon == oldSelf.carbon)
            - message: 'feeder cannot change once applied: create a new Scenario'
              rule: has(self.feeder) == has(oldSelf.feeder) && (!has(self.feeder)
                || self.feeder == oldSelf.feeder)
            - message: 'enlargements cannot change once applied: create a new Scenario'
              rule: has(self.enlargements) == has(oldSelf.enlargements) && (!has(self.enlargements)
                || self.enlargements == oldSelf.enlargements)
            - message: 'observed cannot change once applied: create a new Scenario'
              rule: has(self.observed) == has(oldSelf.observed) && (!has(self.observed)
                || self.observed == oldSelf.observed)
            - message: needs stations, or sessions that give them
              rule: has(self.stations) || has(self.sessions) || (has(self.fleets)
                && size(self.fleets) > 0 && self.fleets.all(f, has(f.routine) && has(f.routine.distancePerYear)))
            - message: needs fleets or arrivals, or sessions, or nobody would charge
              rule: (has(self.fleets) && size(self.fleets) > 0) || (has(self.arrivals)
                && size(self.arrivals) > 0) || (has(self.sessions) && size(self.sessions)
                > 0)
            - message: needs a map, unless all demand is sessions, or all is fleets
                with routine.distancePerYear
              rule: has(self.map) || has(self.sessions) || (has(self.fleets) && size(self.fleets)
                > 0 && self.fleets.all(f, has(f.routine) && has(f.routine.distancePerYear)))
            - message: arrivals[].station must be the name of an entry in stations
              rule: '!has(self.arrivals) || self.arrivals.all(a, !has(a.station) ||
                !has(self.stations) || self.stations.exists(s, s.name == a.station))'
            - message: at most one of the fields in [startDay startDate] may be set
              rule: (has(self.startDay)?1:0)+(has(self.startDate)?1:0) <= 1
          status:
            default:
              observedGeneration: -1
            description: Status holds the progress of the run and a summary of its
              results.
            properties:
              attempt:
                description: Attempt counts the times that pods were started for this
                  run.
                format: int32
                type: integer
              completionTime:
                description: CompletionTime is when the run completed or failed.
                format: date-time
                type: string
              conditions:
                description: |-
                  Conditions are Ready, Reconciling and Stalled as kstatus defines them, Complete and Failed to
                  wait on, ResultsAvailable, and with an export, Exported. For its fields, run `kubectl explain sweep.status.conditions`.
                items:
                  properties:
                    lastTransitionTime:
                      format: date-time
                      type: string
                    message:
                      maxLength: 32768
                      type: string
                    observedGeneration:
                      format: int64
                      minimum: 0
                      type: integer
                    reason:
                      maxLength: 1024
                      minLength: 1
                      pattern: ^[A-Za-z]([A-Za-z0-9_,:]*[A-Za-z0-9_])?$
                      type: string
                    status:
                      enum:
                      - "True"
                      - "False"
                      - Unknown
                      type: string
                    type:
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
              districts:
                description: Districts summarizes up to 64 districts. The stored results
                  hold them all.
                items:
                  description: DistrictSummary is what happened at the stations of
                    one district.
                  properties:
                    completed:
                      description: Completed is the number of charging stops that
                        reached their target.
                      format: int64
                      type: integer
                    energyDeliveredKWh:
                      description: EnergyDeliveredKWh is the energy that vehicles
                        received.
                      type: string
                    meanQueueSeconds:
                      description: MeanQueueSeconds is the mean time from arrival
                        to plug-in.
                      type: string
                    name:
                      description: Name of the district.
                      type: string
                    stations:
                      description: Stations is the number of stations in it.
                      format: int32
                      type: integer
                  required:
                  - completed
                  - energyDeliveredKWh
                  - meanQueueSeconds
                  - name
                  - stations
                  type: object
                maxItems: 64
                type: array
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
              metrics:
                additionalProperties:
                  type: string
                description: Metrics maps the name of each metric to a decimal number.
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
              progress:
                description: Progress is the share of the work that is done, such
                  as 42%.
                type: string
              resumedFrom:
                description: ResumedFrom is the simulated time of the checkpoint that
                  the latest attempt started from.
                type: string
              revision:
                description: Revision names the run's stored data. It is a hash of
                  what is simulated, and the engine version.
                type: string
              shards:
                description: Shards shows how the work was shared, for up to 64 shards.
                items:
                  description: ShardSummary is the work that one shard did.
                  properties:
                    districts:
                      description: Districts is the number of districts that it owned.
                      format: int32
                      type: integer
                    events:
                      description: Events is the number of events that it handled.
                      format: int64
                      type: integer
                    messages:
                      description: Messages is the number of messages that it sent
                        to other shards.
                      format: int64
                      type: integer
                    trips:
                      description: Trips is the number of trips that it routed.
                      format: int64
                      type: integer
                    vehicles:
                      description: Vehicles is the number of fleet vehicles that it
                        owned.
                      format: int64
                      type: integer
                    windows:
                      description: Windows is the number of time windows that it ran.
                      format: int64
                      type: integer
                  required:
                  - districts
                  - events
                  - messages
                  - trips
                  - vehicles
                  - windows
                  type: object
                maxItems: 64
                type: array
              startTime:
                description: StartTime is when the run started, or resumed after it
                  was suspended.
                format: date-time
                type: string
              warnings:
                description: Warnings name what was dropped from the inputs or assumed
                  about them.
                items:
                  type: string
                maxItems: 16
                type: array
            type: object
        required:
        - spec
        type: object
    served: true
    storage: true
    subresources:
      status: {}

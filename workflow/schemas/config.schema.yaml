$schema: https://json-schema.org/draft/2020-12/schema
description: The ecgsift config. Every object is closed, so an unknown key is rejected by name.

$defs:
  closed: &closed {type: object, additionalProperties: false}
  count: &count {type: integer, minimum: 1}
  index: &index {type: integer, minimum: 0}
  number: &number {type: number}
  positive: &positive {type: number, exclusiveMinimum: 0}
  flag: &flag {type: boolean}
  names: &names {type: array, minItems: 1, items: {type: string}}
  nsrdb: &nsrdb {enum: [nsrdb/16272, nsrdb/18177]}
  wavelet: &wavelet {type: string, pattern: '^(haar|(db|sym|coif)\d+|(bior|rbio)\d\.\d)$'}
  readings: &readings
    type: object
    propertyNames: {pattern: '^(?!default$)[a-z0-9_]+$'}
    additionalProperties:
      <<: *closed
      required: [why, set, experiments]
      properties: {why: {type: string}, set: {type: object}, experiments: *names, contenders: *names}

<<: *closed
properties:
  run: {type: string, pattern: '^(?!reference$)\w[\w.-]*$'}
  seed: *index
  mirror: {type: [string, "null"]}
  simulated: *flag
  stand_in_seconds: {type: number, minimum: 30}
  engine:
    <<: *closed
    properties:
      backend: {enum: [numba, emd-signal]}
      sifts: *count
      sd: {type: [number, "null"], exclusiveMinimum: 0}

  huang:
    <<: *closed
    properties:
      signals:
        <<: *closed
        properties:
          record: *nsrdb
          wandering_record: *nsrdb
          length: {type: integer, minimum: 128}
          remove_mean: *flag
          first_index: *index
          seeds: *count
      methods:
        <<: *closed
        properties:
          median:
            <<: *closed
            properties: {window: *count, edges: {enum: [reflect, mirror, nearest, constant, wrap]}}
          wavelet:
            <<: *closed
            properties:
              wavelet: *wavelet
              level: *count
              edges: {enum: [symmetric, reflect, constant, zero, smooth, periodic]}
          eemdcan:
            <<: *closed
            properties: {pairs: *count, noise_ratio: *positive, unit_noise_modes: *flag, min_zcr: *positive}
      analysis: *closed
      readings: *readings

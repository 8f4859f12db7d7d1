$schema: "https://json-schema.org/draft/2020-12/schema"
description: The merged config. Each assumption's own limits are in assumptions.yaml.
type: object
additionalProperties: false
properties:
  assumptions: {type: object}
  scenarios:
    type: object
    additionalProperties: {type: object}
  sweeps:
    type: object
    additionalProperties:
      type: object
      minProperties: 1
      additionalProperties: {type: array, minItems: 1}
  inputs:
    type: object
    additionalProperties: false
    properties:
      census: {$ref: "#/$defs/files"}
      census_totals: {$ref: "#/$defs/files"}
      marital_status: {$ref: "#/$defs/files"}
      srs: {$ref: "#/$defs/files"}
      srs_life_tables: {$ref: "#/$defs/files"}
      scale_to_totals: {type: boolean}
      state_rates: {$ref: "#/$defs/files"}
      state_censuses: {$ref: "#/$defs/files"}
      state_mortality: {$ref: "#/$defs/files"}
  reconstruction:
    type: object
    additionalProperties: false
    properties:
      leave_out: &names {type: array, items: {type: string}}
      known_until: {type: object, additionalProperties: false, properties: {census: {}, srs: {}}}
      priors: {type: object}
  states:
    type: object
    additionalProperties: false
    properties:
      leave_out: *names
      priors: {type: object}
  forecast:
    type: object
    additionalProperties: false
    properties:
      until: {}  # settings/horizon.py checks these two
      next_census: {}
      priors: {type: object}
  regions:
    type: object
    additionalProperties: false
    properties:
      files: {$ref: "#/$defs/files"}
      boundaries: {type: [string, "null"]}
      dates:
        type: object
        propertyNames: {pattern: "^[0-9]{4}$"}
        additionalProperties: {type: string}
      q5:
        type: object
        additionalProperties: {type: number, minimum: 0.001, maximum: 0.7}
      family: {enum: [west, south, north, east]}
      widowhood_family: {enum: [south_asian, west, south, north, east]}
      sex_ratio_at_birth:
        if: {type: number}
        then: {minimum: 0.9, maximum: 1.4}
        else: {enum: [national]}
      mean_age_of_fertility: {type: number, minimum: 24, maximum: 35}
      small_count: {type: number, minimum: 0}
      heavy_heaping: {type: number, minimum: 100}
      inaccurate_ages: {type: number, minimum: 0}
      usual_growth: &yearly_rates
        type: array
        minItems: 2
        maxItems: 2
        items: {type: number, minimum: -0.2, maximum: 0.2}
      usual_loss: *yearly_rates
      methods_apart: {type: number, minimum: 0}
  uncertainty:
    type: object
    additionalProperties: false
    properties:
      draws: {type: integer, minimum: 0, maximum: 1000000}
      seed: {type: integer, minimum: 0}
      scenarios: {type: array, uniqueItems: true, items: {type: [string, integer]}}
      chunk_size: {type: integer, minimum: 1, maximum: 20000}
      spread: {type: number, minimum: 0, maximum: 1}
      census_error:
        type: object
        additionalProperties: false
        properties:
          total: {type: number, exclusiveMinimum: 0}
          sex_ratio: {type: number, exclusiveMinimum: 0}
          projection: {type: number, minimum: 0}
      ranges:
        type: object
        additionalProperties:
          type: [object, "null"]
          additionalProperties: false
          required: [distribution]
          properties:
            distribution: {enum: [normal, uniform, triangular]}
            sd: {type: number, minimum: 0}
            low: {type: number}
            high: {type: number}
            years: {type: array, items: {type: integer}}
            correlation: {type: number, minimum: 0, maximum: 1}
            persistence: {type: number, minimum: 0, maximum: 1}
$defs:
  files:
    type: [array, string]
    items:
      type: [string, object]
      additionalProperties: false
      required: [path]
      properties:
        path: {type: string}
        census: {type: integer, minimum: 1800, maximum: 2099}
        year: {type: [integer, string]}
        sheet: {type: [string, integer, array], items: {type: [string, integer]}}
        measure:
          enum: [count, cbr, cdr, tfr, imr, q5, e5, e0, lx,
                 stillbirth, perinatal, neonatal, death_rate_0_4]
        residence: {enum: [total, rural, urban]}
        per: {type: number, exclusiveMinimum: 0}
        date: {type: string}
        area: {type: string}
        decimal: {enum: [".", ","]}
        encoding: {type: string}
        columns:
          type: object
          additionalProperties: {type: [string, "null"]}
        unit: {type: number, exclusiveMinimum: 0}
        sex: {enum: [male, female, both]}
        scale_to_totals: {type: boolean}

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
  regions:
    type: object
    additionalProperties: false
    properties:
      files: {$ref: "#/$defs/files"}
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
        census: {type: integer, minimum: 1800, maximum: 2100}
        scale_to_totals: {type: boolean}

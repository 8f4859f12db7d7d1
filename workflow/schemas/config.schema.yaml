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

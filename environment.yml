name: india-series
channels: [conda-forge, nodefaults]
dependencies:
  - python>=3.11,<3.15
  - charset-normalizer>=3.4
  - jinja2>=3.1
  - jsonschema>=4.23
  - matplotlib-base>=3.10
  - numpy>=2.2
  - pandas>=3.0
  - pyarrow>=20
  - pygments>=2.18
  - pyyaml>=6.0
  - scipy>=1.15
  - threadpoolctl>=3.5
  - tqdm>=4.66
  - xlsxwriter>=3.2
  - pip
  - pip:  # what conda-forge lacks, and the project itself
      - python-calamine>=0.11
      - snakemake>=9.27.0,<=9.27.2
      - --editable .

name: india-series
channels: [conda-forge, bioconda, nodefaults]
dependencies:
  - python>=3.11
  - charset-normalizer>=3.4
  - jinja2>=3.1
  - jsonschema>=4.23
  - matplotlib-base>=3.10
  - numpy>=2.2
  - pandas>=3.0
  - pyarrow>=20
  - python-calamine>=0.11
  - pyyaml>=6.0
  - scipy>=1.15
  - snakemake-minimal>=9.27,<10
  - tqdm>=4.66
  - xlsxwriter>=3.2
  - pip
  - pip:
      - --editable .

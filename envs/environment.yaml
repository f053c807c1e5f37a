# The direct dependencies, at the versions in requirements.txt.
name: ecgsift
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - charset-normalizer==3.5.3
      - edfio==0.4.18
      - emd-signal==1.10.0
      - h5py==3.16.0
      - jinja2==3.1.6
      - jsonschema==4.26.0
      - matplotlib==3.11.2
      - neurokit2==0.3.0
      - numba==0.68.1
      - numpy==2.4.6
      - openpyxl==3.1.5
      - pandas==3.1.2
      - pillow==13.0.0
      - platformdirs==4.16.0
      - pywavelets==1.9.0
      - pyyaml==6.0.5
      - requests==2.34.2
      - scipy==1.17.1
      - snakemake==9.27.2
      - snakemake-executor-plugin-slurm==2.8.0
      - tenacity==9.2.1
      - threadpoolctl==3.8.0
      - tqdm==4.70.2
      - urllib3==2.8.1
      - wfdb==4.3.1

# conda env create -f environment.yml && conda activate regretlab && regretlab lab
# tests/test_packaging.py holds this file in step with pyproject.toml.
name: regretlab
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - anywidget>=0.9.18
  - defusedxml>=0.7.1
  - ipykernel>=6.17.1
  - ipython>=7.34
  - ipywidgets>=7.7
  - jupyter_client>=7.4.9
  - jupyterlab>=4.2
  - matplotlib>=3.8
  - nbclient>=0.10
  - nbconvert>=7.16.6
  - nbformat>=5.10
  - nbgrader>=0.9.5
  - nbval>=0.11
  - numpy>=1.26
  - openpyxl>=3.1.2
  - pandas>=2.1
  - pillow>=10.1
  - psutil>=5.9
  - pytest>=8.0
  - pytest-xdist>=3.6
  - python-calamine>=0.4
  - pyyaml>=6.0.1
  - scipy>=1.11.4
  - pip
  - pip:
      - axe-playwright-python>=0.1.5
      - latex2mathml>=3.77
      - playwright>=1.48
      - resvg-py>=0.3
      - -e .

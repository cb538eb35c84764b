site_name: costint
site_dir: artifacts/site
use_directory_urls: false
strict: true
theme:
  name: readthedocs
  highlightjs: false
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
nav:
  - Start here: index.md
  - How-to guides:
      - fMRI: guides/fmri.md
      - Diffusion: guides/diffusion.md
      - Cortical thickness: guides/thickness.md
      - MEG and EEG: guides/meg-eeg.md
      - Leading a consortium: hub.md
      - Taking part as a site: hub-site.md
      - Running a cluster: cluster.md
      - Deploying one: deployment.md
      - Pooling sites by files: multi-site.md
      - Harmonising sites: harmonize.md
      - Systems: systems.md
      - Edges: edges.md
      - Sensitivity: sensitivity.md
      - Python: python.md
      - R: r.md
  - Explanation:
      - Two small examples: tutorial.md
      - The method: method.md
      - Statistics: statistics.md
      - Permutations: permutations.md
      - Calibration: calibration.md
      - Performance: performance.md
      - Architecture: architecture.md
  - Reference:
      - Options: reference/options.md
      - Tables: reference/tables.md
      - Commands and folders: commands.md
      - Inputs: inputs.md
      - The report: report.md
      - Nodes and the HTTP API: api.md
      - C# libraries: libraries.md

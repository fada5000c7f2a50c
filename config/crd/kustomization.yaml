apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - chargesim.dev_scenarios.yaml
  - chargesim.dev_sweeps.yaml

# `kubectl apply -k config` installs what the Helm chart does with its defaults.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - namespace.yaml
  - crd
  - install.yaml
# Name the image that you pushed.
images:
  - name: chargesim
    newName: chargesim
    newTag: dev
configurations:
  - images.yaml

# Workers run the operator's image, so `images` also rewrites the variable WORKER_IMAGE.
images:
  - kind: Deployment
    path: spec/template/spec/containers[]/env[]/value

apiVersion: v1
kind: Namespace
metadata:
  name: chargesim-system
  labels:
    pod-security.kubernetes.io/enforce: restricted

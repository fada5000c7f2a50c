# Reads runs and downloads their results.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: chargesim-view
  labels:
    app.kubernetes.io/name: chargesim
    rbac.authorization.k8s.io/aggregate-to-view: "true"
rules:
  - apiGroups: [chargesim.dev]
    resources: [scenarios, sweeps, sweeps/scale]
    verbs: [get, list, watch]
---
# Also submits, scales, suspends and deletes them.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: chargesim-edit
  labels:
    app.kubernetes.io/name: chargesim
    rbac.authorization.k8s.io/aggregate-to-edit: "true"
    rbac.authorization.k8s.io/aggregate-to-admin: "true"
rules:
  - apiGroups: [chargesim.dev]
    resources: [scenarios, sweeps]
    verbs: [get, list, watch, create, update, patch, delete, deletecollection]
  - apiGroups: [chargesim.dev]
    resources: [sweeps/scale]
    verbs: [get, update, patch]
---
# Anyone who can log in may call the gateway. It answers only to the token in a run's status, so the
# right to read a run decides who gets its results.
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: chargesim-gateway
  namespace: chargesim-system
  labels: {app.kubernetes.io/name: chargesim}
rules:
  - apiGroups: [""]
    resources: [services/proxy]
    resourceNames: ["https:chargesim-operator:gateway"]
    verbs: [get, update]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: chargesim-gateway
  namespace: chargesim-system
  labels: {app.kubernetes.io/name: chargesim}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: chargesim-gateway}
subjects:
  - {apiGroup: rbac.authorization.k8s.io, kind: Group, name: "system:authenticated"}

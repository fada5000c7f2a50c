{{- $nats := .Values.nats }}
{{- if not $nats.external.url }}
{{- $clustered := gt (int $nats.replicas) 1 }}
{{- $tlsSecret := and $nats.tls.enabled $nats.tls.secret }}
{{- $shared := list . $nats -}}
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: chargesim-nats
  namespace: {{ quote .Release.Namespace }}
  labels:
    {{- include "chargesim.labels" "nats" | nindent 4 }}
spec:
  replicas: {{ $nats.replicas }}
  serviceName: chargesim-nats-peers
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      {{- include "chargesim.labels" "nats" | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "chargesim.labels" "nats" | nindent 8 }}
      {{- with $nats.podAnnotations }}
      annotations: {{ toJson . }}
      {{- end }}
    spec:
      automountServiceAccountToken: false
      {{- include "chargesim.pod" $shared | nindent 6 }}
      {{- if and $clustered (not $nats.affinity) }}
      affinity:
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels:
                    {{- include "chargesim.labels" "nats" | nindent 20 }}
      {{- end }}
      containers:
        - name: nats
          {{- include "chargesim.container" $shared | nindent 10 }}
          args:
            - nats
            - --key-file=/etc/chargesim/key
            - --store=/data
            - --max-storage={{ include "chargesim.usableBytes" $nats.storage.size }}
            {{- if $tlsSecret }}
            - --tls-cert=/etc/chargesim/tls.crt
            - --tls-key=/etc/chargesim/tls.key
            - --tls-ca=/etc/chargesim/ca.crt
            {{- else if $nats.tls.enabled }}
            - --tls-name={{ include "chargesim.natsHost" . }}
            - --tls-name=*.{{ include "chargesim.natsPeerDomain" . }}
            {{- end }}
            {{- if $clustered }}
            - --cluster-listen=:6222
            {{- range until (int $nats.replicas) }}
            - --routes=nats://chargesim-nats-{{ . }}.{{ include "chargesim.natsPeerDomain" $ }}:6222
            {{- end }}
            {{- end }}
          ports:
            - {name: client, containerPort: 4222}
            - {name: route, containerPort: 6222}
            - {name: monitor, containerPort: 8222}
          startupProbe:
            {{- if $clustered }}
            # A rolling update must not go on until this replica has caught up.
            {{- end }}
            httpGet: {path: "/healthz{{ if not $clustered }}?js-server-only=true{{ end }}", port: monitor}
            periodSeconds: 1
            timeoutSeconds: 5
            failureThreshold: 900
          readinessProbe:
            httpGet: {path: "/healthz?js-server-only=true", port: monitor}
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: "/healthz?js-enabled-only=true", port: monitor}
            timeoutSeconds: 5
            failureThreshold: 6
          volumeMounts:
            - {name: store, mountPath: /data}
            - {name: secrets, mountPath: /etc/chargesim, readOnly: true}
      volumes:
        # On a first install the pod waits here until the operator has made the key.
        - name: secrets
          projected:
            defaultMode: 288
            sources:
              - secret:
                  name: {{ include "chargesim.keySecret" . | quote }}
                  items: [{key: key, path: key}]
              {{- with $tlsSecret }}
              - secret:
                  name: {{ quote . }}
              {{- end }}
  volumeClaimTemplates:
    - apiVersion: v1
      kind: PersistentVolumeClaim
      metadata:
        name: store
      spec:
        accessModes: [ReadWriteOnce]
        {{- with $nats.storage.className }}
        storageClassName: {{ quote . }}
        {{- end }}
        resources:
          requests: {storage: {{ $nats.storage.size }}}
---
apiVersion: v1
kind: Service
metadata:
  name: chargesim-nats
  namespace: {{ quote .Release.Namespace }}
  labels:
    {{- include "chargesim.labels" "nats" | nindent 4 }}
spec:
  selector:
    {{- include "chargesim.labels" "nats" | nindent 4 }}
  ports:
    - {name: client, port: 4222, targetPort: client, appProtocol: tcp}
---
# Replicas must find each other before any of them is ready.
apiVersion: v1
kind: Service
metadata:
  name: chargesim-nats-peers
  namespace: {{ quote .Release.Namespace }}
  labels:
    {{- include "chargesim.labels" "nats" | nindent 4 }}
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    {{- include "chargesim.labels" "nats" | nindent 4 }}
  ports:
    - {name: route, port: 6222, targetPort: route, appProtocol: tcp}
{{- if $clustered }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: chargesim-nats
  namespace: {{ quote .Release.Namespace }}
  labels:
    {{- include "chargesim.labels" "nats" | nindent 4 }}
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      {{- include "chargesim.labels" "nats" | nindent 6 }}
{{- end }}
{{- end }}

{{- $nats := .Values.nats }}
{{- $external := $nats.external }}
{{- $ownTLS := and (not $external.url) $nats.tls.enabled }}
{{- $createTLS := and $ownTLS (not $nats.tls.secret) }}
{{- $createKey := not (or $external.sharedSecret $nats.keySecret) }}
{{- $caSecret := $ownTLS | ternary (include "chargesim.tlsSecret" .) $external.caSecret }}
{{- $shared := list . .Values.operator -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  name: chargesim-operator
  namespace: {{ quote .Release.Namespace }}
  labels:
    {{- include "chargesim.labels" "operator" | nindent 4 }}
spec:
  replicas: {{ .Values.operator.replicas }}
  selector:
    matchLabels:
      {{- include "chargesim.labels" "operator" | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "chargesim.labels" "operator" | nindent 8 }}
      {{- with .Values.operator.podAnnotations }}
      annotations: {{ toJson . }}
      {{- end }}
    spec:
      serviceAccountName: chargesim-operator
      {{- include "chargesim.pod" $shared | nindent 6 }}
      {{- if or $createKey $createTLS }}
      initContainers:
        # Creates the Secrets that are missing. Nothing owns them, so they outlive the install.
        - name: init-key
          {{- include "chargesim.container" $shared | nindent 10 }}
          args:
            - nats
            - init-key
            - --secret={{ include "chargesim.keySecret" . }}
            {{- if $createTLS }}
            - --tls-secret={{ include "chargesim.tlsSecret" . }}
            - --tls-name={{ include "chargesim.natsHost" . }}
            - --tls-name=*.{{ include "chargesim.natsPeerDomain" . }}
            {{- end }}
          env:
            - name: POD_NAMESPACE
              valueFrom: {fieldRef: {fieldPath: metadata.namespace}}
      {{- end }}
      containers:
        - name: operator
          {{- include "chargesim.container" $shared | nindent 10 }}
          args:
            - operator
            - --worker-image=$(WORKER_IMAGE)
            - --worker-image-pull-policy={{ .Values.image.pullPolicy }}
            {{- range .Values.image.pullSecrets }}
            - {{ printf "--worker-image-pull-secret=%s" . | quote }}
            {{- end }}
            - --gateway-service={{ .Release.Namespace }}/chargesim-operator
            {{- if $external.url }}
            - {{ printf "--nats-url=%s" $external.url | quote }}
            {{- else }}
            - --nats-url={{ $ownTLS | ternary "tls" "nats" }}://{{ include "chargesim.natsHost" . }}:4222
            {{- end }}
            - --nats-replicas={{ $nats.replicas }}
            {{- if $caSecret }}
            - --nats-ca=/etc/chargesim/ca.crt
            {{- end }}
            {{- if $external.sharedSecret }}
            - --nats-shared-credentials=/etc/chargesim/credentials
            {{- else }}
            - --key-file=/etc/chargesim/key
            {{- end }}
            {{- if $external.signingSecret }}
            - --nats-signing-key=/etc/chargesim/signing-key
            - --nats-system-credentials=/etc/chargesim/system.creds
            {{- end }}
            {{- with $nats.namespaceStorage }}
            - --namespace-storage={{ . }}
            {{- end }}
            {{- range .Values.inputs.allowedURLs }}
            - {{ printf "--allow-url=%s" . | quote }}
            {{- end }}
          env:
            - name: POD_NAMESPACE
              valueFrom: {fieldRef: {fieldPath: metadata.namespace}}
            - name: WORKER_IMAGE
              value: {{ include "chargesim.image" . | quote }}
          ports:
            - {name: gateway, containerPort: 8443}
            - {name: metrics, containerPort: 8080}
            - {name: health, containerPort: 8081}
          startupProbe:
            httpGet: {path: /healthz, port: health}
            periodSeconds: 1
            failureThreshold: 300
          readinessProbe:
            httpGet: {path: /readyz, port: health}
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /healthz, port: health}
            timeoutSeconds: 5
            failureThreshold: 6
          volumeMounts:
            - {name: secrets, mountPath: /etc/chargesim, readOnly: true}
      volumes:
        # A Secret that init-key creates is optional, or the pod could not start to create it.
        - name: secrets
          projected:
            defaultMode: 288
            sources:
              {{- if $external.sharedSecret }}
              - secret:
                  name: {{ quote $external.sharedSecret }}
                  items: [{key: credentials, path: credentials}]
              {{- else }}
              - secret:
                  name: {{ include "chargesim.keySecret" . | quote }}
                  optional: {{ $createKey }}
                  items: [{key: key, path: key}]
              {{- end }}
              {{- with $caSecret }}
              - secret:
                  name: {{ quote . }}
                  optional: {{ $createTLS }}
                  items: [{key: ca.crt, path: ca.crt}]
              {{- end }}
              {{- with $external.signingSecret }}
              - secret:
                  name: {{ quote . }}
                  items: [{key: signing-key, path: signing-key}, {key: system.creds, path: system.creds}]
              {{- end }}
---
apiVersion: v1
kind: Service
metadata:
  name: chargesim-operator
  namespace: {{ quote .Release.Namespace }}
  labels:
    {{- include "chargesim.labels" "operator" | nindent 4 }}
spec:
  selector:
    {{- include "chargesim.labels" "operator" | nindent 4 }}
  ports:
    - {name: gateway, port: 8443, targetPort: gateway, appProtocol: https}
    - {name: metrics, port: 8080, targetPort: metrics, appProtocol: http}

# A volume, and a web server on it.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: files
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 1Gi}
---
apiVersion: v1
kind: Pod
metadata:
  name: files
  labels: {app: files}
spec:
  terminationGracePeriodSeconds: 1
  securityContext: {runAsNonRoot: true, runAsUser: 65532, fsGroup: 65532, seccompProfile: {type: RuntimeDefault}}
  containers:
    - name: server
      image: BUSYBOX
      command: [httpd, -f, -p, "8080", -h, /files]
      securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
      readinessProbe: {tcpSocket: {port: 8080}, periodSeconds: 1}
      volumeMounts: [{name: files, mountPath: /files}]
  volumes:
    - {name: files, persistentVolumeClaim: {claimName: files}}
---
apiVersion: v1
kind: Service
metadata:
  name: files
spec:
  selector: {app: files}
  ports: [{port: 8080}]

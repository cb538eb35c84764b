{{- if .Values.postgresql.enabled }}
{{- $name := printf "%s-postgresql" (include "costint.name" .) }}
{{- $database := list . "postgresql" }}
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}
  labels: {{- include "costint.labels" $database | nindent 4 }}
spec:
  selector: {{- include "costint.selector" $database | nindent 4 }}
  ports:
    - { name: postgresql, port: 5432, targetPort: postgresql }
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: {{ $name }}
  labels: {{- include "costint.labels" $database | nindent 4 }}
spec:
  replicas: 1
  serviceName: {{ $name }}
  selector:
    matchLabels: {{- include "costint.selector" $database | nindent 6 }}
  template:
    metadata:
      # Without the version, so that upgrading the nodes does not restart their database.
      labels: {{- include "costint.selector" $database | nindent 8 }}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext: {{- include "costint.podSecurity" 999 | nindent 8 }}
      {{- with .Values.imagePullSecrets }}
      imagePullSecrets: {{- toYaml . | nindent 8 }}
      {{- end }}
      containers:
        - name: postgresql
          image: {{ .Values.postgresql.image | quote }}
          args: [-c, max_connections=500]
          ports:
            - { name: postgresql, containerPort: 5432 }
          env:
            - { name: POSTGRES_USER, value: costint }
            - { name: POSTGRES_DB, value: costint }
            - name: POSTGRES_PASSWORD
              valueFrom:
                secretKeyRef: { name: {{ include "costint.secret" $database | quote }}, key: password }
            # The volume's root belongs to root, and PostgreSQL wants a folder of its own.
            - { name: PGDATA, value: /var/lib/postgresql/data/costint }
          readinessProbe:
            exec: { command: [pg_isready, -h, 127.0.0.1, -U, costint] }
            periodSeconds: 5
            timeoutSeconds: 5
          securityContext: {{- include "costint.containerSecurity" . | nindent 12 }}
          resources: {{- toYaml .Values.postgresql.resources | nindent 12 }}
          volumeMounts:
            - { name: data, mountPath: /var/lib/postgresql/data }
            - { name: socket, mountPath: /var/run/postgresql }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: socket, emptyDir: {} }
        - { name: tmp, emptyDir: {} }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        {{- with .Values.postgresql.storageClass }}
        storageClassName: {{ . | quote }}
        {{- end }}
        resources:
          requests: { storage: {{ .Values.postgresql.storage | quote }} }
{{- end }}

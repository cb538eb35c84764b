{{- $name := include "costint.name" . }}
{{- $node := list . "node" }}
{{- $selector := include "costint.selector" $node }}
{{- $https := .Values.https.existingSecret }}
{{- $scheme := ternary "HTTP" "HTTPS" (empty $https) }}
# Kept out of the pods' template, so that scaling restarts no pod. A container reads it each time it starts.
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ $name }}
  labels: {{- include "costint.labels" $node | nindent 4 }}
data:
  contact-points: {{ min 3 .Values.replicaCount | quote }}
---
# Nodes keep nothing on disk, and only a Deployment replaces the pods of a machine that is lost.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ $name }}
  labels: {{- include "costint.labels" $node | nindent 4 }}
spec:
  replicas: {{ .Values.replicaCount }}
  strategy:
    # One new pod cannot become ready alone, so an upgrade that repairs a broken release must be free to start them all.
    # Where there is no room for that, the pods are replaced one by one.
    rollingUpdate: { maxSurge: 100%, maxUnavailable: 1 }
  selector:
    matchLabels: {{- $selector | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "costint.labels" $node | nindent 8 }}
        {{- include "costint.protocol" . | nindent 8 }}
      {{- with .Values.podAnnotations }}
      annotations: {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: {{ $name }}
      # Kubernetes would name its variables after the services, and those could start with COSTINT_.
      enableServiceLinks: false
      # The 5 s of preStop and the 45 s that a node may need to leave both fit inside it.
      terminationGracePeriodSeconds: 60
      securityContext: {{- include "costint.podSecurity" 10001 | nindent 8 }}
      topologySpreadConstraints:
        {{- range list "kubernetes.io/hostname" "topology.kubernetes.io/zone" }}
        - topologyKey: {{ . }}
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {{- $selector | nindent 14 }}
        {{- end }}
      {{- range $key, $value := pick .Values "imagePullSecrets" "nodeSelector" "tolerations" "affinity" }}
      {{- if $value }}
      {{ $key }}: {{- toYaml $value | nindent 8 }}
      {{- end }}
      {{- end }}
      containers:
        - {{- include "costint.container" . | nindent 10 }}
          args: [node]
          env:
            {{- include "costint.environment" . | nindent 12 }}
            - { name: COSTINT_THREADS, value: {{ .Values.threads | quote }} }
            - name: COSTINT_KUBERNETES_CONTACT_POINTS
              valueFrom:
                configMapKeyRef: { name: {{ $name }}, key: contact-points }
            {{- if $https }}
            - { name: COSTINT_HTTPS_CERT, value: /run/costint/https/tls.crt }
            - { name: COSTINT_HTTPS_KEY, value: /run/costint/https/tls.key }
            {{- end }}
            - name: COSTINT_TOKEN
              valueFrom:
                secretKeyRef: { name: {{ include "costint.secret" (list . "token") | quote }}, key: token }
            {{- if .Values.postgresql.enabled }}
            {{- if .Values.externalDatabase.existingSecret }}
            {{- fail "externalDatabase.existingSecret is set beside the bundled database. Set postgresql.enabled=false to use it." }}
            {{- end }}
            - { name: COSTINT_DATABASE, value: "postgres://costint@{{ $name }}-postgresql:5432/costint" }
            - name: PGPASSWORD
              valueFrom:
                secretKeyRef: { name: {{ include "costint.secret" (list . "postgresql") | quote }}, key: password }
            {{- else }}
            {{- $why := "With postgresql.enabled=false, name a secret with the connection in externalDatabase.existingSecret." }}
            - name: COSTINT_DATABASE
              valueFrom:
                secretKeyRef:
                  name: {{ required $why .Values.externalDatabase.existingSecret | quote }}
                  key: {{ .Values.externalDatabase.key | quote }}
            {{- end }}
            {{- with .Values.extraEnv }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
          {{- include "costint.probes" $scheme | nindent 10 }}
          lifecycle:
            # Lets the service stop sending requests before the node stops taking them.
            preStop:
              exec: { command: [sleep, "5"] }
          resources: {{- toYaml .Values.resources | nindent 12 }}
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
            - { name: remoting, mountPath: /run/costint/remoting, readOnly: true }
            {{- if $https }}
            - { name: https, mountPath: /run/costint/https, readOnly: true }
            {{- end }}
      volumes:
        - { name: tmp, emptyDir: {} }
        - name: remoting
          secret: { secretName: {{ include "costint.secret" (list . "remoting") | quote }}, defaultMode: 288 } # 0440
        {{- if $https }}
        - name: https
          secret: { secretName: {{ $https | quote }}, defaultMode: 288 }
        {{- end }}

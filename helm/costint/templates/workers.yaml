{{- /* An upgrade with --reuse-values has no such key. */}}
{{- if (.Values.workers).enabled }}
{{- $name := printf "%s-workers" (include "costint.name" .) }}
{{- $labels := include "costint.labels" (list . "worker") }}
# Workers only compute. They get neither the token nor the database's password, and the autoscaler sets their number.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ $name }}
  labels: {{- $labels | nindent 4 }}
spec:
  strategy:
    rollingUpdate: { maxSurge: 0, maxUnavailable: 100% }
  selector:
    matchLabels: {{- include "costint.selector" (list . "worker") | nindent 6 }}
  template:
    metadata:
      labels: {{- $labels | nindent 8 }}
      {{- with .Values.podAnnotations }}
      annotations: {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: {{ include "costint.name" . }}
      enableServiceLinks: false
      securityContext: {{- include "costint.podSecurity" 10001 | nindent 8 }}
      {{- range $key, $value := merge (pick .Values "imagePullSecrets") (pick .Values.workers "nodeSelector" "tolerations") }}
      {{- if $value }}
      {{ $key }}: {{- toYaml $value | nindent 8 }}
      {{- end }}
      {{- end }}
      containers:
        - {{- include "costint.container" . | nindent 10 }}
          args: [node, --role, worker]
          env:
            {{- include "costint.environment" . | nindent 12 }}
            - { name: COSTINT_THREADS, value: {{ .Values.workers.threads | quote }} }
          {{- include "costint.probes" "HTTP" | nindent 10 }}
          resources: {{- toYaml .Values.workers.resources | nindent 12 }}
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
            - { name: remoting, mountPath: /run/costint/remoting, readOnly: true }
      volumes:
        - { name: tmp, emptyDir: {} }
        - name: remoting
          secret: { secretName: {{ include "costint.secret" (list . "remoting") | quote }}, defaultMode: 288 } # 0440
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: {{ $name }}
  labels: {{- $labels | nindent 4 }}
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: {{ $name }} }
  minReplicas: {{ .Values.workers.minReplicas }}
  maxReplicas: {{ .Values.workers.maxReplicas }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: {{ .Values.workers.targetCpuPercent }} }
{{- end }}

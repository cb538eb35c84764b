apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: {{ include "costint.name" . }}
  labels: {{- include "costint.labels" (list . "node") | nindent 4 }}
spec:
  maxUnavailable: 1
  # No node is ready while the database is away, and that must not block a drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {{- include "costint.selector" (list . "node") | nindent 6 }}

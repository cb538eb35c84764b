{{- $name := include "costint.name" . }}
{{- $node := list . "node" }}
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}
  labels: {{- include "costint.labels" $node | nindent 4 }}
  {{- with .Values.service.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ .Values.service.type }}
  {{- with .Values.service.loadBalancerSourceRanges }}
  loadBalancerSourceRanges: {{- toYaml . | nindent 4 }}
  {{- end }}
  selector: {{- include "costint.selector" $node | nindent 4 }}
  ports:
    - { name: api, port: {{ .Values.service.port }}, targetPort: api }
---
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}-nodes
  labels: {{- include "costint.labels" $node | nindent 4 }}
spec:
  clusterIP: None
  # One name for the address of every node, ready or not, as a scraper of metrics needs.
  publishNotReadyAddresses: true
  selector: {{- include "costint.selector" $node | nindent 4 }}
  ports:
    - { name: remoting, port: 4053, targetPort: remoting }
    - { name: management, port: 8558, targetPort: management }

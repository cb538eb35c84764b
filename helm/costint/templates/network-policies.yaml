{{- if .Values.networkPolicy.enabled }}
{{- $name := include "costint.name" . }}
{{- $nodes := include "costint.selector" (list . "node") }}
{{- $component := "app.kubernetes.io/component" }}
{{- $either := dict "key" $component "operator" "In" "values" (list "node" "worker") }}
{{- $members := dict "matchLabels" (omit (fromYaml $nodes) $component) "matchExpressions" (list $either) }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ $name }}
  labels: {{- include "costint.labels" (list . "node") | nindent 4 }}
spec:
  podSelector: {{- toYaml $members | nindent 4 }}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: {{- toYaml $members | nindent 12 }}
      ports: [{ port: 4053 }, { port: 8558 }]
    {{- $peers := .Values.networkPolicy.apiFrom }}
    {{- if and (ne .Values.service.type "ClusterIP") (eq (toJson $peers) `[{"podSelector":{}}]`) }}
    # Callers of a {{ .Values.service.type }} service are not pods, so the default peers would shut them all out.
    - ports: [{ port: 8080 }]
    {{- /* An empty list of peers would admit everyone. */}}
    {{- else if $peers }}
    - from: {{- toYaml $peers | nindent 8 }}
      ports: [{ port: 8080 }]
    {{- end }}
{{- if .Values.postgresql.enabled }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ $name }}-postgresql
  labels: {{- include "costint.labels" (list . "postgresql") | nindent 4 }}
spec:
  podSelector:
    matchLabels: {{- include "costint.selector" (list . "postgresql") | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {{- $nodes | nindent 14 }}
      ports: [{ port: 5432 }]
{{- end }}
{{- end }}

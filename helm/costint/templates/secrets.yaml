{{- /* Each is made once and then read back from the cluster, since a new one would lock out clients, nodes or the database. */}}
{{- range $key := list "token" "remoting" "postgresql" }}
{{- $values := get $.Values $key }}
{{- if and (not $values.existingSecret) (or (ne $key "postgresql") $values.enabled) }}
{{- $name := include "costint.secret" (list $ $key) }}
---
apiVersion: v1
kind: Secret
metadata:
  name: {{ $name }}
  labels: {{- include "costint.labels" (list $ $key) | nindent 4 }}
  {{- if eq $key "postgresql" }}
  annotations:
    helm.sh/resource-policy: keep
  {{- end }}
type: {{ ternary "kubernetes.io/tls" "Opaque" (eq $key "remoting") }}
data:
  {{- $earlier := (lookup "v1" "Secret" $.Release.Namespace $name).data }}
  {{- if $earlier }}
  {{- toYaml $earlier | nindent 2 }}
  {{- else if eq $key "remoting" }}
  {{- $authority := genCA "costint authority" 3650 }}
  {{- $node := genSignedCert "costint node" nil nil 3650 $authority }}
  ca.crt: {{ $authority.Cert | b64enc }}
  tls.crt: {{ $node.Cert | b64enc }}
  tls.key: {{ $node.Key | b64enc }}
  {{- else }}
  {{ ternary "token" "password" (eq $key "token") }}: {{ randAlphaNum 40 | b64enc }}
  {{- end }}
{{- end }}
{{- end }}

{{/* Short enough for the longest suffix, and for the hash that a StatefulSet adds in its pods' labels. */}}
{{- define "costint.name" -}}
{{- ternary .Release.Name (printf "%s-costint" .Release.Name) (contains "costint" .Release.Name) | trunc 40 | trimSuffix "-" -}}
{{- end }}

{{/* These two take (list $ COMPONENT). */}}
{{- define "costint.selector" -}}
app.kubernetes.io/name: costint
app.kubernetes.io/instance: {{ (first .).Release.Name | quote }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{- define "costint.labels" -}}
{{ include "costint.selector" . }}
app.kubernetes.io/version: {{ (first .).Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ (first .).Release.Service }}
{{- end }}

{{/* The user's secret or the chart's own. It takes (list $ KEY), where KEY is token, remoting or postgresql. */}}
{{- define "costint.secret" -}}
{{- (get (first .).Values (last .)).existingSecret | default (printf "%s-%s" (include "costint.name" (first .)) (last .)) -}}
{{- end }}

{{/* What the restricted Pod Security Standard asks for. The first takes the user's number. */}}
{{- define "costint.podSecurity" -}}
runAsNonRoot: true
runAsUser: {{ . }}
runAsGroup: {{ . }}
fsGroup: {{ . }}
fsGroupChangePolicy: OnRootMismatch
seccompProfile: { type: RuntimeDefault }
{{- end }}

{{- define "costint.containerSecurity" -}}
allowPrivilegeEscalation: false
readOnlyRootFilesystem: true
capabilities: { drop: [ALL] }
{{- end }}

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

{{/* Pods look only for core nodes with this label. Raise it when a version cannot join the last one's cluster. */}}
{{- define "costint.protocol" -}}
costint-protocol: "3"
{{- end }}

{{/* What the containers of core nodes and of workers have in common. */}}
{{- define "costint.container" -}}
name: node
image: "{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}"
imagePullPolicy: {{ .Values.image.pullPolicy }}
ports:
  - { name: api, containerPort: 8080 }
  - { name: remoting, containerPort: 4053 }
  - { name: management, containerPort: 8558 }
securityContext: {{- include "costint.containerSecurity" . | nindent 2 }}
{{- end }}

{{- define "costint.environment" -}}
{{- $pairs := list }}
{{- range $label, $value := merge (include "costint.selector" (list . "node") | fromYaml) (include "costint.protocol" . | fromYaml) }}
{{- $pairs = append $pairs (printf "%s=%s" $label $value) }}
{{- end -}}
- name: POD_IP
  valueFrom:
    fieldRef: { fieldPath: status.podIP }
- { name: COSTINT_LISTEN, value: "$(POD_IP):4053" }
- { name: COSTINT_HTTP, value: "0.0.0.0:8080" }
- { name: COSTINT_LOG_LEVEL, value: {{ .Values.logLevel }} }
- { name: COSTINT_KUBERNETES_NAMESPACE, value: {{ .Release.Namespace | quote }} }
- { name: COSTINT_KUBERNETES_SELECTOR, value: {{ join "," $pairs | quote }} }
- { name: COSTINT_KUBERNETES_PORT, value: "8558" }
- { name: COSTINT_REMOTING_CERT, value: /run/costint/remoting/tls.crt }
- { name: COSTINT_REMOTING_KEY, value: /run/costint/remoting/tls.key }
- { name: COSTINT_REMOTING_CA, value: /run/costint/remoting/ca.crt }
{{- end }}

{{/* It takes the scheme. */}}
{{- define "costint.probes" -}}
startupProbe:
  httpGet: { path: /health/live, port: api, scheme: {{ . }} }
  periodSeconds: 2
  timeoutSeconds: 5
  failureThreshold: 60
livenessProbe:
  httpGet: { path: /health/live, port: api, scheme: {{ . }} }
  periodSeconds: 10
  timeoutSeconds: 5
  failureThreshold: 6
readinessProbe:
  httpGet: { path: /health/ready, port: api, scheme: {{ . }} }
  periodSeconds: 5
  timeoutSeconds: 5
  failureThreshold: 2
{{- end }}

{{- /* The roles and the admission policy are those of config/rbac, moved to this namespace. */}}
{{- range $path, $_ := .Files.Glob "generated/rbac/*.yaml" }}
{{- if or $.Values.inputs.admissionPolicy (ne (base $path) "input-policy.yaml") }}
---
{{ $.Files.Get $path | replace "chargesim-system" (quote $.Release.Namespace) }}
{{- end }}
{{- end }}

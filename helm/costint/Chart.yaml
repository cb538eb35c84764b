apiVersion: v2
name: costint
description: A cluster that integrates brain-network metrics over every cost
type: application
version: 3.0.0
appVersion: "3.0.0"
kubeVersion: ">=1.27.0-0"

# The core nodes: 1, or 3 and more. Of two neither is a majority, so losing one can stop both.
replicaCount: 3

image:
  # Build it from deploy/Dockerfile, and push it to a registry that the cluster can pull from.
  repository: costint
  # Empty is the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
imagePullSecrets: []

# The threads that each node computes on. Request as many cores.
threads: 2

# There is no CPU limit, since a throttled node misses heartbeats.
resources:
  requests: { cpu: "2", memory: 1Gi }
  limits: { memory: 2Gi }

# Nodes that only compute, and may all be lost at once: they suit spot machines. The autoscaler needs the metrics server.
workers:
  enabled: false
  minReplicas: 1
  maxReplicas: 10
  # Workers are added while their mean use of the requested cores is above this.
  targetCpuPercent: 50
  threads: 4
  resources:
    requests: { cpu: "4", memory: 1Gi }
    limits: { memory: 4Gi }
  nodeSelector: {}
  tolerations: []

logLevel: info

# More variables for the core nodes, such as { name: COSTINT_MAX_JOBS, value: "64" }.
extraEnv: []

token:
  # A secret with the key `token`. Empty makes a random one, which upgrades keep.
  existingSecret: ""

remoting:
  # A secret with tls.crt, tls.key and ca.crt, for mutual TLS between nodes. Empty makes one for ten years, which upgrades keep.
  existingSecret: ""

https:
  # A secret with tls.crt and tls.key, to serve the API over HTTPS. Empty serves HTTP.
  existingSecret: ""

service:
  # NodePort and LoadBalancer open the API to any address, unless networkPolicy.apiFrom is changed. Serve HTTPS with them.
  type: ClusterIP
  port: 8080
  annotations: {}
  # The address ranges that a LoadBalancer admits. Empty is all.
  loadBalancerSourceRanges: []

# One PostgreSQL server in the release, with no replica and no backups.
postgresql:
  enabled: true
  image: postgres:17
  # A secret with the key `password`. Empty makes a random one, which outlives the release as the volume does.
  existingSecret: ""
  storage: 20Gi
  # Empty is the cluster's default class.
  storageClass: ""
  resources:
    requests: { cpu: 500m, memory: 512Mi }
    limits: { memory: 2Gi }

# With postgresql.enabled=false: a secret that holds a connection string or a postgres:// URL.
externalDatabase:
  existingSecret: ""
  key: connection

networkPolicy:
  enabled: true
  # Who may reach the API and the metrics, as NetworkPolicy peers. The default is every pod of the namespace,
  # and anyone at all if the service is a NodePort or a LoadBalancer.
  apiFrom:
    - podSelector: {}

podAnnotations: {}
nodeSelector: {}
tolerations: []
affinity: {}

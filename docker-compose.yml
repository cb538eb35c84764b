# PostgreSQL, three core nodes and some workers on this machine. It holds no secret, so make two first:
#   printf 'COSTINT_TOKEN=%s\nPOSTGRES_PASSWORD=%s\n' "$(openssl rand -hex 24)" "$(openssl rand -hex 24)" > .env
#   docker compose up --build --wait
name: costint

x-confined: &confined
  image: costint:3.0.0
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-node: &node
  <<: *confined
  pull_policy: never
  command: [node]
  # A node that the others have given up on exits, and must start afresh to rejoin.
  restart: unless-stopped
  # A node needs up to 45 s to hand over and leave.
  stop_grace_period: 60s
  volumes: ["remoting:/run/costint/remoting:ro"]
  depends_on:
    certificates: { condition: service_completed_successfully }
    postgres: { condition: service_healthy }
  healthcheck:
    test: [CMD, curl, -fsS, --noproxy, "*", "http://127.0.0.1:8080/health/ready"]
    interval: 5s
    timeout: 5s
    retries: 6
    start_period: 120s

x-member: &member
  COSTINT_HTTP: 0.0.0.0:8080
  COSTINT_JOIN: node1:4053,node2:4053,node3:4053
  COSTINT_THREADS: ${COSTINT_THREADS:-2}
  COSTINT_REMOTING_CERT: /run/costint/remoting/tls.crt
  COSTINT_REMOTING_KEY: /run/costint/remoting/tls.key
  COSTINT_REMOTING_CA: /run/costint/remoting/ca.crt

x-environment: &environment
  <<: *member
  COSTINT_DATABASE: postgres://costint@postgres:5432/costint
  COSTINT_TOKEN: ${COSTINT_TOKEN:?Set it in .env, as the top of docker-compose.yml shows}
  PGPASSWORD: &password ${POSTGRES_PASSWORD:?Set it in .env, as the top of docker-compose.yml shows}

services:
  # Builds the image for all, and makes the certificates by which the nodes admit each other.
  certificates:
    <<: *confined
    build: { context: ., dockerfile: deploy/Dockerfile }
    entrypoint: [sh, /opt/costint/make-certificates.sh]
    command: [/run/costint/remoting]
    network_mode: none
    volumes: ["remoting:/run/costint/remoting"]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: costint
      POSTGRES_DB: costint
      POSTGRES_PASSWORD: *password
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, since the server that the image starts to set itself up answers on the socket.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, costint]
      interval: 2s
      timeout: 5s
      retries: 30

  node1:
    <<: *node
    environment: { <<: *environment, COSTINT_LISTEN: "node1:4053" }
    ports: ["127.0.0.1:8081:8080"]

  node2:
    <<: *node
    environment: { <<: *environment, COSTINT_LISTEN: "node2:4053" }
    ports: ["127.0.0.1:8082:8080"]

  node3:
    <<: *node
    environment: { <<: *environment, COSTINT_LISTEN: "node3:4053" }
    ports: ["127.0.0.1:8083:8080"]

  # It only computes, and is told neither the token nor the database's password.
  worker:
    <<: *node
    entrypoint: [sh, -c]
    command: ["exec costint node --role worker --listen $$(hostname -i):4053"]
    environment: *member
    deploy:
      replicas: ${COSTINT_WORKERS:-1}

volumes:
  database:
  remoting:

# From the repository's root:  docker build -f deploy/Dockerfile -t costint:3.0.0 .
# The base may be any image with apt that has the .NET 10 SDK installed, or can install it.
ARG BASE_IMAGE=ubuntu:26.04

FROM ${BASE_IMAGE} AS build
RUN command -v dotnet || (apt-get update && apt-get install -y --no-install-recommends ca-certificates dotnet-sdk-10.0)
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1
WORKDIR /source
COPY . .
RUN dotnet publish src/ActorCluster.Cli -c Release -p:RunAnalyzers=false -o /opt/costint
# COPY keeps the modes of the checkout, and under umask 027 those would shut out the image's user.
RUN cp deploy/make-certificates.sh /opt/costint/ && chmod -R a+rX /opt/costint

FROM ${BASE_IMAGE}
RUN apt-get update \
    && apt-get install -y --no-install-recommends ca-certificates curl openssl \
    && (command -v dotnet || apt-get install -y --no-install-recommends aspnetcore-runtime-10.0) \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --no-create-home --home-dir /tmp costint \
    && ln -s /opt/costint/costint /usr/local/bin/costint \
    && install -d -o costint -g costint -m 700 /run/costint/remoting
COPY --from=build /opt/costint /opt/costint

# A number, since Kubernetes cannot tell from a name that it is not root.
USER 10001:10001
EXPOSE 4053 8080 8558
ENTRYPOINT ["dotnet", "/opt/costint/costint.dll"]
CMD ["node"]

# From the top of the checkout: docker build -f docker/Dockerfile -t rolandic .

FROM maven:3.9-eclipse-temurin-17-noble AS build
# pip fetches liblsl. Ubuntu drops a package's old versions, so a pinned one would break the build.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install --yes --no-install-recommends python3-pip unzip \
    && rm -rf /var/lib/apt/lists/*
WORKDIR /src
COPY . .
RUN mvn -B -Dmaven.test.skip -pl server -am package \
    && unzip -q server/target/rolandic-*.zip -d /unpacked \
    && mv /unpacked/rolandic-* /opt/rolandic \
    # Without liblsl the build only warns, but an image without it would be of no use.
    && unzip -l /opt/rolandic/lib/rolandic-protocol-*.jar '*/liblsl'

# The package brings its own Java.
FROM ubuntu:noble
# curl checks the health; ND4J needs libgomp on ARM.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl libgomp1 \
    && rm -rf /var/lib/apt/lists/* \
    # ND4J unpacks its native code into the home folder.
    && useradd --create-home --uid 10001 rolandic \
    && install -d -o rolandic -g rolandic /data
COPY --from=build /opt/rolandic /opt/rolandic
ENV PATH=/opt/rolandic/bin:$PATH
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=3s --start-period=15s \
    CMD ["curl", "--fail", "--silent", "--noproxy", "*", "--output", "/dev/null", "http://127.0.0.1:8080/api/status"]
ENTRYPOINT ["rolandic"]
CMD ["serve", "--port", "8080", "--dir", "/data"]

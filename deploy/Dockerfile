# From the repository's root: docker build -f deploy/Dockerfile -t pingwheel:1.0.0-SNAPSHOT .
FROM maven:3-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn -B -q -Dquick -Dmaven.test.skip=true -pl app -am package

FROM eclipse-temurin:17-jre
# curl is for the health check and `helm test`. The embedded PostgreSQL needs a user with a name.
RUN apt-get update \
 && apt-get install -y --no-install-recommends curl \
 && rm -rf /var/lib/apt/lists/* \
 && groupadd --gid 10001 pingwheel \
 && useradd --uid 10001 --gid 10001 --no-create-home --home-dir /data pingwheel \
 && install -d -o 10001 -g 10001 -m 0700 /data
COPY --from=build /src/app/target/pingwheel.jar /opt/pingwheel/pingwheel.jar
USER 10001:10001
WORKDIR /data
ENV PINGWHEEL_HOST=0.0.0.0
ENV PINGWHEEL_DATA_DIR=/data
ENV JDK_JAVA_OPTIONS="-XX:MaxRAMPercentage=60 -XX:+ExitOnOutOfMemoryError"
EXPOSE 8000 2525
HEALTHCHECK --start-period=60s CMD curl -fsS -m 3 -o /dev/null "http://127.0.0.1:${PINGWHEEL_HTTP_PORT:-8000}/readyz"
ENTRYPOINT ["java", "-jar", "/opt/pingwheel/pingwheel.jar"]
CMD ["serve"]

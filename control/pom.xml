<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.pingwheel</groupId>
    <artifactId>pingwheel-parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>

  <artifactId>pingwheel-control</artifactId>
  <description>The use cases, by feature, that pages, the API and commands call</description>

  <dependencies>
    <dependency>
      <groupId>io.pingwheel</groupId>
      <artifactId>pingwheel-store</artifactId>
    </dependency>
    <dependency>
      <groupId>io.pingwheel</groupId>
      <artifactId>pingwheel-notifier</artifactId>
    </dependency>
    <dependency>
      <groupId>io.vertx</groupId>
      <artifactId>vertx-auth-oauth2</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcprov-jdk18on</artifactId>
      <version>1.87</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/support/**</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Only tests need these, so a build of the server alone leaves them out. -->
    <profile>
      <id>test-support</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>io.pingwheel</groupId>
          <artifactId>pingwheel-embedded</artifactId>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>io.pingwheel</groupId>
          <artifactId>pingwheel-embedded</artifactId>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>io.pingwheel</groupId>
          <artifactId>pingwheel-evaluator</artifactId>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>io.pingwheel</groupId>
          <artifactId>pingwheel-store</artifactId>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>ch.qos.logback</groupId>
          <artifactId>logback-classic</artifactId>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.pingwheel</groupId>
    <artifactId>pingwheel-parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>

  <artifactId>pingwheel-deploy</artifactId>
  <description>Tests of the Helm chart, Dockerfile, Compose file, systemd unit and Grafana dashboard</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <fabric8.version>7.9.0</fabric8.version>
    <!-- The tests share one kubeconfig file. -->
    <test.forks>1</test.forks>
  </properties>

  <dependencies>
    <!-- For the embedded databases and the list of settings, and so that its jar is built first. -->
    <dependency>
      <groupId>io.pingwheel</groupId>
      <artifactId>pingwheel-app</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.marcnuri.helm-java</groupId>
      <artifactId>helm-java</artifactId>
      <version>0.0.21</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.fabric8</groupId>
      <artifactId>kubernetes-client-api</artifactId>
      <version>${fabric8.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- The Prometheus Operator's ServiceMonitor and PrometheusRule. -->
    <dependency>
      <groupId>io.fabric8</groupId>
      <artifactId>openshift-model-monitoring</artifactId>
      <version>${fabric8.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <!-- KUBECONFIG points Helm at the tests' own stand-in, never at a real cluster. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <KUBECONFIG>${project.build.directory}/kubeconfig</KUBECONFIG>
          </environmentVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <KUBECONFIG>${project.build.directory}/kubeconfig</KUBECONFIG>
          </environmentVariables>
          <argLine>-XX:TieredStopAtLevel=1</argLine>
          <classesDirectory>${project.build.outputDirectory}</classesDirectory>
          <systemPropertyVariables>
            <pingwheel.jar>${project.basedir}/../app/target/pingwheel.jar</pingwheel.jar>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- A build that skips the tests makes no test jars. -->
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
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>

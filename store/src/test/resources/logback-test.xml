<!-- For the tests of every module that uses this one's test jar. -->
<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>

  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{HH:mm:ss.SSS} %-5level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>

  <!-- These repeat, with stack traces, failures that Pingwheel reports in a line. -->
  <logger name="io.vertx.redis" level="OFF"/>
  <logger name="io.vertx.sqlclient" level="ERROR"/>
  <logger name="io.vertx.core.net.impl" level="OFF"/>
  <logger name="org.flywaydb" level="ERROR"/>

  <!-- Some tests read what is logged at this level. -->
  <logger name="io.pingwheel" level="INFO"/>
  <logger name="alert" level="INFO"/>

  <root level="WARN">
    <appender-ref ref="console"/>
  </root>
</configuration>

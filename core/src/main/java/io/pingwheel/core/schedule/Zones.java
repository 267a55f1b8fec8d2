package io.pingwheel.core.schedule;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The names of time zones: those of the tz database, with the old ones replaced by today's. */
public final class Zones {
    /** Each line is a zone and its old names. The JDK lacks some of those, such as EST and ROC. */
    private static final String RENAMINGS =
            """
            Africa/Abidjan Iceland
            Africa/Cairo Egypt
            Africa/Nairobi Africa/Asmera
            Africa/Tripoli Libya
            America/Adak US/Aleutian
            America/Anchorage US/Alaska
            America/Argentina/Buenos_Aires America/Buenos_Aires
            America/Argentina/Catamarca America/Argentina/ComodRivadavia America/Catamarca
            America/Argentina/Cordoba America/Cordoba America/Rosario
            America/Argentina/Jujuy America/Jujuy
            America/Argentina/Mendoza America/Mendoza
            America/Chicago CST6CDT US/Central
            America/Denver MST7MDT Navajo US/Mountain
            America/Detroit US/Michigan
            America/Edmonton Canada/Mountain
            America/Halifax Canada/Atlantic
            America/Havana Cuba
            America/Indiana/Indianapolis America/Fort_Wayne America/Indianapolis US/East-Indiana
            America/Indiana/Knox America/Knox_IN US/Indiana-Starke
            America/Jamaica Jamaica
            America/Kentucky/Louisville America/Louisville
            America/Los_Angeles PST8PDT US/Pacific
            America/Manaus Brazil/West
            America/Mazatlan Mexico/BajaSur
            America/Mexico_City Mexico/General
            America/New_York EST5EDT US/Eastern
            America/Noronha Brazil/DeNoronha
            America/Nuuk America/Godthab
            America/Panama EST
            America/Phoenix MST US/Arizona
            America/Regina Canada/Saskatchewan
            America/Rio_Branco Brazil/Acre
            America/Santiago Chile/Continental
            America/Sao_Paulo Brazil/East
            America/St_Johns Canada/Newfoundland
            America/Tijuana Mexico/BajaNorte
            America/Toronto Canada/Eastern
            America/Vancouver Canada/Pacific
            America/Whitehorse Canada/Yukon
            America/Winnipeg Canada/Central
            Asia/Ashgabat Asia/Ashkhabad
            Asia/Dhaka Asia/Dacca
            Asia/Ho_Chi_Minh Asia/Saigon
            Asia/Hong_Kong Hongkong
            Asia/Jerusalem Israel
            Asia/Kathmandu Asia/Katmandu
            Asia/Kolkata Asia/Calcutta
            Asia/Macau Asia/Macao
            Asia/Makassar Asia/Ujung_Pandang
            Asia/Seoul ROK
            Asia/Shanghai Asia/Chungking PRC
            Asia/Singapore Singapore
            Asia/Taipei ROC
            Asia/Tehran Iran
            Asia/Thimphu Asia/Thimbu
            Asia/Tokyo Japan
            Asia/Ulaanbaatar Asia/Choibalsan Asia/Ulan_Bator
            Asia/Yangon Asia/Rangoon
            Atlantic/Faroe Atlantic/Faeroe
            Australia/Adelaide Australia/South
            Australia/Brisbane Australia/Queensland
            Australia/Darwin Australia/North
            Australia/Hobart Australia/Tasmania
            Australia/Lord_Howe Australia/LHI
            Australia/Melbourne Australia/Victoria
            Australia/Perth Australia/West
            Australia/Sydney Australia/ACT Australia/NSW
            Etc/GMT GMT+0 GMT-0 GMT0 Greenwich
            Etc/UTC UCT Universal Zulu
            Europe/Athens EET
            Europe/Brussels CET MET
            Europe/Dublin Eire
            Europe/Istanbul Turkey
            Europe/Kyiv Europe/Kiev Europe/Uzhgorod Europe/Zaporozhye
            Europe/Lisbon Portugal WET
            Europe/London GB GB-Eire
            Europe/Moscow W-SU
            Europe/Warsaw Poland
            Pacific/Auckland Antarctica/South_Pole NZ
            Pacific/Chatham NZ-CHAT
            Pacific/Easter Chile/EasterIsland
            Pacific/Guadalcanal Pacific/Ponape
            Pacific/Honolulu HST US/Hawaii
            Pacific/Kanton Pacific/Enderbury
            Pacific/Kwajalein Kwajalein
            Pacific/Pago_Pago US/Samoa
            Pacific/Port_Moresby Pacific/Truk
            """;

    private static final Map<String, String> REPLACEMENTS = RENAMINGS
            .lines()
            .map(line -> List.of(line.split(" ", -1)))
            .flatMap(names -> names.stream().skip(1).map(old -> Map.entry(old, names.get(0))))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    /**
     * The SystemV zones are the JDK's own. Some JDKs lack America/Coyhaique, and a process on one of those could not read
     * a check that had it.
     */
    private static final Set<String> CURRENT = ZoneId.getAvailableZoneIds().stream()
            .filter(name -> !name.startsWith("SystemV/") && !name.equals("America/Coyhaique"))
            .filter(name -> !REPLACEMENTS.containsKey(name))
            .collect(Collectors.toUnmodifiableSet());

    private Zones() {}

    /** The zone under its current name. Letter case counts, and an offset such as {@code +02:00} is no name. */
    public static Optional<ZoneId> find(String name) {
        return Optional.of(REPLACEMENTS.getOrDefault(name, name))
                .filter(CURRENT::contains)
                .map(ZoneId::of);
    }
}

# The countries of ISO 3166-1, under their common English names.
kind: lookup
name: Country
values:
  - Afghanistan
  - Åland Islands
  - Albania
  - Algeria
  - American Samoa
  - Andorra
  - Angola
  - Anguilla
  - Antarctica
  - Antigua and Barbuda
  - Argentina
  - Armenia
  - Aruba
  - Australia
  - Austria
  - Azerbaijan
  - Bahamas
  - Bahrain
  - Bangladesh
  - Barbados
  - Belarus
  - Belgium
  - Belize
  - Benin
  - Bermuda
  - Bhutan
  - Bolivia
  - Bonaire, Sint Eustatius and Saba
  - Bosnia and Herzegovina
  - Botswana
  - Bouvet Island
  - Brazil
  - British Indian Ocean Territory
  - British Virgin Islands
  - Brunei
  - Bulgaria
  - Burkina Faso
  - Burundi
  - Cambodia
  - Cameroon
  - Canada
  - Cape Verde
  - Cayman Islands
  - Central African Republic
  - Chad
  - Chile
  - China
  - Christmas Island
  - Cocos (Keeling) Islands
  - Colombia
  - Comoros
  - Cook Islands
  - Costa Rica
  - Côte d'Ivoire
  - Croatia
  - Cuba
  - Curaçao
  - Cyprus
  - Czechia
  - Democratic Republic of the Congo
  - Denmark
  - Djibouti
  - Dominica
  - Dominican Republic
  - Ecuador
  - Egypt
  - El Salvador
  - Equatorial Guinea
  - Eritrea
  - Estonia
  - Eswatini
  - Ethiopia
  - Falkland Islands (Malvinas)
  - Faroe Islands
  - Fiji
  - Finland
  - France
  - French Guiana
  - French Polynesia
  - French Southern Territories
  - Gabon
  - Gambia
  - Georgia
  - Germany
  - Ghana
  - Gibraltar
  - Greece
  - Greenland
  - Grenada
  - Guadeloupe
  - Guam
  - Guatemala
  - Guernsey
  - Guinea
  - Guinea-Bissau
  - Guyana
  - Haiti
  - Heard Island and McDonald Islands
  - Honduras
  - Hong Kong
  - Hungary
  - Iceland
  - India
  - Indonesia
  - Iran
  - Iraq
  - Ireland
  - Isle of Man
  - Israel
  - Italy
  - Jamaica
  - Japan
  - Jersey
  - Jordan
  - Kazakhstan
  - Kenya
  - Kiribati
  - Kuwait
  - Kyrgyzstan
  - Laos
  - Latvia
  - Lebanon
  - Lesotho
  - Liberia
  - Libya
  - Liechtenstein
  - Lithuania
  - Luxembourg
  - Macao
  - Madagascar
  - Malawi
  - Malaysia
  - Maldives
  - Mali
  - Malta
  - Marshall Islands
  - Martinique
  - Mauritania
  - Mauritius
  - Mayotte
  - Mexico
  - Micronesia
  - Moldova
  - Monaco
  - Mongolia
  - Montenegro
  - Montserrat
  - Morocco
  - Mozambique
  - Myanmar
  - Namibia
  - Nauru
  - Nepal
  - Netherlands
  - New Caledonia
  - New Zealand
  - Nicaragua
  - Niger
  - Nigeria
  - Niue
  - Norfolk Island
  - North Korea
  - North Macedonia
  - Northern Mariana Islands
  - Norway
  - Oman
  - Pakistan
  - Palau
  - Palestine
  - Panama
  - Papua New Guinea
  - Paraguay
  - Peru
  - Philippines
  - Pitcairn
  - Poland
  - Portugal
  - Puerto Rico
  - Qatar
  - Republic of the Congo
  - Reunion
  - Romania
  - Russia
  - Rwanda
  - Saint Barthélemy
  - Saint Helena
  - Saint Kitts and Nevis
  - Saint Lucia
  - Saint Martin (French part)
  - Saint Pierre and Miquelon
  - Saint Vincent and the Grenadines
  - Samoa
  - San Marino
  - Sao Tome and Principe
  - Saudi Arabia
  - Senegal
  - Serbia
  - Seychelles
  - Sierra Leone
  - Singapore
  - Sint Maarten (Dutch part)
  - Slovakia
  - Slovenia
  - Solomon Islands
  - Somalia
  - South Africa
  - South Georgia and the South Sandwich Islands
  - South Korea
  - South Sudan
  - Spain
  - Sri Lanka
  - Sudan
  - Suriname
  - Svalbard and Jan Mayen
  - Sweden
  - Switzerland
  - Syria
  - Taiwan
  - Tajikistan
  - Tanzania
  - Thailand
  - Timor-Leste
  - Togo
  - Tokelau
  - Tonga
  - Trinidad and Tobago
  - Tunisia
  - Türkiye
  - Turkmenistan
  - Turks and Caicos Islands
  - Tuvalu
  - U.S. Virgin Islands
  - Uganda
  - Ukraine
  - United Arab Emirates
  - United Kingdom
  - United States
  - United States Minor Outlying Islands
  - Uruguay
  - Uzbekistan
  - Vanuatu
  - Vatican City
  - Venezuela
  - Vietnam
  - Wallis and Futuna
  - Western Sahara
  - Yemen
  - Zambia
  - Zimbabwe
columns:
  - name: ISO2
    values:
      Afghanistan: AF
      Åland Islands: AX
      Albania: AL
      Algeria: DZ
      American Samoa: AS
      Andorra: AD
      Angola: AO
      Anguilla: AI
      Antarctica: AQ
      Antigua and Barbuda: AG
      Argentina: AR
      Armenia: AM
      Aruba: AW
      Australia: AU
      Austria: AT
      Azerbaijan: AZ
      Bahamas: BS
      Bahrain: BH
      Bangladesh: BD
      Barbados: BB
      Belarus: BY
      Belgium: BE
      Belize: BZ
      Benin: BJ
      Bermuda: BM
      Bhutan: BT
      Bolivia: BO
      Bonaire, Sint Eustatius and Saba: BQ
      Bosnia and Herzegovina: BA
      Botswana: BW
      Bouvet Island: BV
      Brazil: BR
      British Indian Ocean Territory: IO
      British Virgin Islands: VG
      Brunei: BN
      Bulgaria: BG
      Burkina Faso: BF
      Burundi: BI
      Cambodia: KH
      Cameroon: CM
      Canada: CA
      Cape Verde: CV
      Cayman Islands: KY
      Central African Republic: CF
      Chad: TD
      Chile: CL
      China: CN
      Christmas Island: CX
      Cocos (Keeling) Islands: CC
      Colombia: CO
      Comoros: KM
      Cook Islands: CK
      Costa Rica: CR
      Côte d'Ivoire: CI
      Croatia: HR
      Cuba: CU
      Curaçao: CW
      Cyprus: CY
      Czechia: CZ
      Democratic Republic of the Congo: CD
      Denmark: DK
      Djibouti: DJ
      Dominica: DM
      Dominican Republic: DO
      Ecuador: EC
      Egypt: EG
      El Salvador: SV
      Equatorial Guinea: GQ
      Eritrea: ER
      Estonia: EE
      Eswatini: SZ
      Ethiopia: ET
      Falkland Islands (Malvinas): FK
      Faroe Islands: FO
      Fiji: FJ
      Finland: FI
      France: FR
      French Guiana: GF
      French Polynesia: PF
      French Southern Territories: TF
      Gabon: GA
      Gambia: GM
      Georgia: GE
      Germany: DE
      Ghana: GH
      Gibraltar: GI
      Greece: GR
      Greenland: GL
      Grenada: GD
      Guadeloupe: GP
      Guam: GU
      Guatemala: GT
      Guernsey: GG
      Guinea: GN
      Guinea-Bissau: GW
      Guyana: GY
      Haiti: HT
      Heard Island and McDonald Islands: HM
      Honduras: HN
      Hong Kong: HK
      Hungary: HU
      Iceland: IS
      India: IN
      Indonesia: ID
      Iran: IR
      Iraq: IQ
      Ireland: IE
      Isle of Man: IM
      Israel: IL
      Italy: IT
      Jamaica: JM
      Japan: JP
      Jersey: JE
      Jordan: JO
      Kazakhstan: KZ
      Kenya: KE
      Kiribati: KI
      Kuwait: KW
      Kyrgyzstan: KG
      Laos: LA
      Latvia: LV
      Lebanon: LB
      Lesotho: LS
      Liberia: LR
      Libya: LY
      Liechtenstein: LI
      Lithuania: LT
      Luxembourg: LU
      Macao: MO
      Madagascar: MG
      Malawi: MW
      Malaysia: MY
      Maldives: MV
      Mali: ML
      Malta: MT
      Marshall Islands: MH
      Martinique: MQ
      Mauritania: MR
      Mauritius: MU
      Mayotte: YT
      Mexico: MX
      Micronesia: FM
      Moldova: MD
      Monaco: MC
      Mongolia: MN
      Montenegro: ME
      Montserrat: MS
      Morocco: MA
      Mozambique: MZ
      Myanmar: MM
      Namibia: NA
      Nauru: NR
      Nepal: NP
      Netherlands: NL
      New Caledonia: NC
      New Zealand: NZ
      Nicaragua: NI
      Niger: NE
      Nigeria: NG
      Niue: NU
      Norfolk Island: NF
      North Korea: KP
      North Macedonia: MK
      Northern Mariana Islands: MP
      Norway: NO
      Oman: OM
      Pakistan: PK
      Palau: PW
      Palestine: PS
      Panama: PA
      Papua New Guinea: PG
      Paraguay: PY
      Peru: PE
      Philippines: PH
      Pitcairn: PN
      Poland: PL
      Portugal: PT
      Puerto Rico: PR
      Qatar: QA
      Republic of the Congo: CG
      Reunion: RE
      Romania: RO
      Russia: RU
      Rwanda: RW
      Saint Barthélemy: BL
      Saint Helena: SH
      Saint Kitts and Nevis: KN
      Saint Lucia: LC
      Saint Martin (French part): MF
      Saint Pierre and Miquelon: PM
      Saint Vincent and the Grenadines: VC
      Samoa: WS
      San Marino: SM
      Sao Tome and Principe: ST
      Saudi Arabia: SA
      Senegal: SN
      Serbia: RS
      Seychelles: SC
      Sierra Leone: SL
      Singapore: SG
      Sint Maarten (Dutch part): SX
      Slovakia: SK
      Slovenia: SI
      Solomon Islands: SB
      Somalia: SO
      South Africa: ZA
      South Georgia and the South Sandwich Islands: GS
      South Korea: KR
      South Sudan: SS
      Spain: ES
      Sri Lanka: LK
      Sudan: SD
      Suriname: SR
      Svalbard and Jan Mayen: SJ
      Sweden: SE
      Switzerland: CH
      Syria: SY
      Taiwan: TW
      Tajikistan: TJ
      Tanzania: TZ
      Thailand: TH
      Timor-Leste: TL
      Togo: TG
      Tokelau: TK
      Tonga: TO
      Trinidad and Tobago: TT
      Tunisia: TN
      Türkiye: TR
      Turkmenistan: TM
      Turks and Caicos Islands: TC
      Tuvalu: TV
      U.S. Virgin Islands: VI
      Uganda: UG
      Ukraine: UA
      United Arab Emirates: AE
      United Kingdom: GB
      United States: US
      United States Minor Outlying Islands: UM
      Uruguay: UY
      Uzbekistan: UZ
      Vanuatu: VU
      Vatican City: VA
      Venezuela: VE
      Vietnam: VN
      Wallis and Futuna: WF
      Western Sahara: EH
      Yemen: YE
      Zambia: ZM
      Zimbabwe: ZW
  - name: ISO3
    values:
      Afghanistan: AFG
      Åland Islands: ALA
      Albania: ALB
      Algeria: DZA
      American Samoa: ASM
      Andorra: AND
      Angola: AGO
      Anguilla: AIA
      Antarctica: ATA
      Antigua and Barbuda: ATG
      Argentina: ARG
      Armenia: ARM
      Aruba: ABW
      Australia: AUS
      Austria: AUT
      Azerbaijan: AZE
      Bahamas: BHS
      Bahrain: BHR
      Bangladesh: BGD
      Barbados: BRB
      Belarus: BLR
      Belgium: BEL
      Belize: BLZ
      Benin: BEN
      Bermuda: BMU
      Bhutan: BTN
      Bolivia: BOL
      Bonaire, Sint Eustatius and Saba: BES
      Bosnia and Herzegovina: BIH
      Botswana: BWA
      Bouvet Island: BVT
      Brazil: BRA
      British Indian Ocean Territory: IOT
      British Virgin Islands: VGB
      Brunei: BRN
      Bulgaria: BGR
      Burkina Faso: BFA
      Burundi: BDI
      Cambodia: KHM
      Cameroon: CMR
      Canada: CAN
      Cape Verde: CPV
      Cayman Islands: CYM
      Central African Republic: CAF
      Chad: TCD
      Chile: CHL
      China: CHN
      Christmas Island: CXR
      Cocos (Keeling) Islands: CCK
      Colombia: COL
      Comoros: COM
      Cook Islands: COK
      Costa Rica: CRI
      Côte d'Ivoire: CIV
      Croatia: HRV
      Cuba: CUB
      Curaçao: CUW
      Cyprus: CYP
      Czechia: CZE
      Democratic Republic of the Congo: COD
      Denmark: DNK
      Djibouti: DJI
      Dominica: DMA
      Dominican Republic: DOM
      Ecuador: ECU
      Egypt: EGY
      El Salvador: SLV
      Equatorial Guinea: GNQ
      Eritrea: ERI
      Estonia: EST
      Eswatini: SWZ
      Ethiopia: ETH
      Falkland Islands (Malvinas): FLK
      Faroe Islands: FRO
      Fiji: FJI
      Finland: FIN
      France: FRA
      French Guiana: GUF
      French Polynesia: PYF
      French Southern Territories: ATF
      Gabon: GAB
      Gambia: GMB
      Georgia: GEO
      Germany: DEU
      Ghana: GHA
      Gibraltar: GIB
      Greece: GRC
      Greenland: GRL
      Grenada: GRD
      Guadeloupe: GLP
      Guam: GUM
      Guatemala: GTM
      Guernsey: GGY
      Guinea: GIN
      Guinea-Bissau: GNB
      Guyana: GUY
      Haiti: HTI
      Heard Island and McDonald Islands: HMD
      Honduras: HND
      Hong Kong: HKG
      Hungary: HUN
      Iceland: ISL
      India: IND
      Indonesia: IDN
      Iran: IRN
      Iraq: IRQ
      Ireland: IRL
      Isle of Man: IMN
      Israel: ISR
      Italy: ITA
      Jamaica: JAM
      Japan: JPN
      Jersey: JEY
      Jordan: JOR
      Kazakhstan: KAZ
      Kenya: KEN
      Kiribati: KIR
      Kuwait: KWT
      Kyrgyzstan: KGZ
      Laos: LAO
      Latvia: LVA
      Lebanon: LBN
      Lesotho: LSO
      Liberia: LBR
      Libya: LBY
      Liechtenstein: LIE
      Lithuania: LTU
      Luxembourg: LUX
      Macao: MAC
      Madagascar: MDG
      Malawi: MWI
      Malaysia: MYS
      Maldives: MDV
      Mali: MLI
      Malta: MLT
      Marshall Islands: MHL
      Martinique: MTQ
      Mauritania: MRT
      Mauritius: MUS
      Mayotte: MYT
      Mexico: MEX
      Micronesia: FSM
      Moldova: MDA
      Monaco: MCO
      Mongolia: MNG
      Montenegro: MNE
      Montserrat: MSR
      Morocco: MAR
      Mozambique: MOZ
      Myanmar: MMR
      Namibia: NAM
      Nauru: NRU
      Nepal: NPL
      Netherlands: NLD
      New Caledonia: NCL
      New Zealand: NZL
      Nicaragua: NIC
      Niger: NER
      Nigeria: NGA
      Niue: NIU
      Norfolk Island: NFK
      North Korea: PRK
      North Macedonia: MKD
      Northern Mariana Islands: MNP
      Norway: NOR
      Oman: OMN
      Pakistan: PAK
      Palau: PLW
      Palestine: PSE
      Panama: PAN
      Papua New Guinea: PNG
      Paraguay: PRY
      Peru: PER
      Philippines: PHL
      Pitcairn: PCN
      Poland: POL
      Portugal: PRT
      Puerto Rico: PRI
      Qatar: QAT
      Republic of the Congo: COG
      Reunion: REU
      Romania: ROU
      Russia: RUS
      Rwanda: RWA
      Saint Barthélemy: BLM
      Saint Helena: SHN
      Saint Kitts and Nevis: KNA
      Saint Lucia: LCA
      Saint Martin (French part): MAF
      Saint Pierre and Miquelon: SPM
      Saint Vincent and the Grenadines: VCT
      Samoa: WSM
      San Marino: SMR
      Sao Tome and Principe: STP
      Saudi Arabia: SAU
      Senegal: SEN
      Serbia: SRB
      Seychelles: SYC
      Sierra Leone: SLE
      Singapore: SGP
      Sint Maarten (Dutch part): SXM
      Slovakia: SVK
      Slovenia: SVN
      Solomon Islands: SLB
      Somalia: SOM
      South Africa: ZAF
      South Georgia and the South Sandwich Islands: SGS
      South Korea: KOR
      South Sudan: SSD
      Spain: ESP
      Sri Lanka: LKA
      Sudan: SDN
      Suriname: SUR
      Svalbard and Jan Mayen: SJM
      Sweden: SWE
      Switzerland: CHE
      Syria: SYR
      Taiwan: TWN
      Tajikistan: TJK
      Tanzania: TZA
      Thailand: THA
      Timor-Leste: TLS
      Togo: TGO
      Tokelau: TKL
      Tonga: TON
      Trinidad and Tobago: TTO
      Tunisia: TUN
      Türkiye: TUR
      Turkmenistan: TKM
      Turks and Caicos Islands: TCA
      Tuvalu: TUV
      U.S. Virgin Islands: VIR
      Uganda: UGA
      Ukraine: UKR
      United Arab Emirates: ARE
      United Kingdom: GBR
      United States: USA
      United States Minor Outlying Islands: UMI
      Uruguay: URY
      Uzbekistan: UZB
      Vanuatu: VUT
      Vatican City: VAT
      Venezuela: VEN
      Vietnam: VNM
      Wallis and Futuna: WLF
      Western Sahara: ESH
      Yemen: YEM
      Zambia: ZMB
      Zimbabwe: ZWE

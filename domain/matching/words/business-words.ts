import { rowsIn, wordsIn } from './table.ts';

/** Words that a firm's name gains and loses while the firm stays the same. */
export const looseWords = rowsIn(`
group groups grp grupo groupe gruppe gruppo gruppa grup jituan; holding holdings hldg hldgs kholding konggu
international intl internacional internationale internazionale mezhdunarodnyi mezhdunarodnaya guoji; global worldwide
enterprise enterprises empresa entreprise predpriyatie; organization organisation org organizacion organizatsiya
concern kontsern konzern; firm firma; no nr number; offshore; branch filial sucursal; private; public; sociedad societe societa ste
`);

/** Each row is one word of trade, with its plurals, abbreviations and translations. */
export const businessWords = rowsIn(`
bank banco banque banca banka bankasi banking bnk yinhang masraf msrf; trade trading traders trdg ticaret tic torgovyi torgovaya maoyi handel tejarat
industry industries industrial ind inds industria industrias industrie industriel sanayi san gongye shiye promyshlennost
technology technologies tech technological tecnologia tekhnologii keji; service services svc svcs servicios servicos servizi servis
investment investments invest inv inversiones inversion investimentos investissement yatirim touzi; system systems sistemas sistemy
commercial commerce comercial comercio comercializadora kommercheskiy; finance financial fin financiera financiere finans finanz
national natl nacional nationale natsionalnyi; development dev desarrollo desarrollos developpement fazhan; management mgmt mgt
manufacturing mfg manufacturers manufacture; engineering engg ingenieria inzhiniring gongcheng; brothers bros hermanos freres
construction constructions construccion construcciones constructora insaat; shipping chuanwu haiyun naviera denizcilik
association assn assoc asociacion associazione; foundation fundacion fondation fondazione stiftung stichting; fund funds fond fondo fonds
institute inst instituto institut; university univ universidad universitet; center centre ctr centro tsentr zentrum; department dept
plant zavod factory fabrica works; import imports imp importadora importaciones; export exports exp exportadora exportaciones
airline airlines airways aerolineas aviakompaniya; electronic electronics electronica dianzi; electric electrical electrica
chemical chemicals chem quimica huagong; petroleum petroleos petrol shiyou; petrochemical petrochemicals; energy energia energie enerji
insurance ins seguros assurance; product products productos; production productions produccion; solution solutions soluciones
pharmaceutical pharmaceuticals pharma farmaceutica; laboratory laboratories lab labs laboratorio laboratorios; resource resources
transport transportation transporte transportes transports; logistic logistics logistica; communication communications comunicaciones
telecom telecommunication telecommunications; consulting consultants consultancy consultores consultoria; property properties
distribution distributors distributor distribuidora distribuciones; agency agencia agence; partner partners; associate associates asociados
metal metals metales; mine mines mining minera; mineral minerals; machine machinery machines jixie; equipment equip; material materials
science sciences scientific nauchno; research; defense defence; market markets marketing; security securities; venture ventures
asset assets; line lines; food foods alimentos; motor motors; hotel hotels hoteles; project projects proyectos; supply supplies suppliers
society societies; cooperative coop cooperativa; general gen; federal fed; central; united; state; government govt; ministry; son sons
agricultural agriculture agricola agropecuaria; inmobiliaria realty; exchange cambio cambios; marine maritime maritima; saint st
acquisition; advisors advisory; aerospace; air; auto automotive; aviation; bancorp bancshares; bio biosciences biotech; brands; bureau
business; capital; cargo; committee; complex; contracting; council; credit; design; digital; equity; estate; etf; gas; health healthcare
house dom; income; leasing; media; medical; network networks; office; oil; power; promotora; representaciones; shop store; software
steel; therapeutics; tour tours tourism travel; trust; union; negocios; operadora; administradora; obedinenie; proizvodstvennoe; npo npp
`);

/** Each row is one place. A subsidiary often adds one to its parent's name. */
export const places = rowsIn(`
africa african; america american americas; asia asian; europe european europa; arab arabian arabia; gulf; pacific; atlantic; caribbean
afghanistan afghan; argentina; australia australian; austria; bahrain; belarus belarusian; belgium; brazil brasil; britain british uk
bulgaria; burma myanmar; canada canadian; chile; china chinese zhongguo; colombia colombiana; congo; crimea crimean; cuba cuban cubana
cyprus; ecuador; egypt egyptian; emirates uae; england; estonia; ethiopia; france french; germany german deutschland; greece hellenic
guatemala; honduras; india indian; indonesia; iran iranian; iraq iraqi; ireland irish; israel; italy italia italian; japan; jordan
kazakhstan; kenya; korea korean choson chosun; kuwait; latvia; lebanon lebanese; libya libyan; luxembourg; malaysia; malta
mexico mexicana; netherlands nederland holland; nicaragua; nigeria; norway; oman; pakistan; palestine palestinian; panama; persia persian
peru; philippines; poland polska; qatar; russia russian rossii rossiya rus; saudi; serbia; singapore; somalia; spain espana; sudan; sweden
switzerland swiss schweiz suisse; syria syrian; taiwan; thailand; turkey turkish turkiye; ukraine ukrainian; usa us; venezuela; vietnam
yemen; zimbabwe; beijing; beirut; dalian; damascus; dubai; hk hongkong xianggang; hong; kong; istanbul; london; moscow moskva; paris; shanghai
shenzhen; guangzhou; tehran; tokyo; york; texas; california; florida
`);

/** Each row is a place's abbreviation, then its names of several words. The longer name of two comes first. */
export const abbreviatedPlaces = rowsIn(`
us united-states-of-america united-states estados-unidos etats-unis; uk united-kingdom great-britain; uae united-arab-emirates
hk hong-kong; ny new-york; nz new-zealand; nsw new-south-wales; bvi british-virgin-islands; ksa kingdom-of-saudi-arabia saudi-arabia
dprk democratic-peoples-republic-of-korea; prc peoples-republic-of-china; rok republic-of-korea; rf russian-federation
drc democratic-republic-of-the-congo democratic-republic-of-congo; png papua-new-guinea; rak ras-al-khaimah; spb saint-petersburg st-petersburg
`);

export const everydayWords = wordsIn(`
able access ace action active advance advanced advantage age aid alliance allied alpha alternative amber anchor angel apex apollo apple
applied arc arch arctic area ark armed arms army arrow art arts atlas atomic aurora avenue axis balance bay beach beacon bear beauty
benefit best beta better big bird black block blue board body bold bond book border box brave bridge brigade brigades bright broad
brotherhood build building bull cable call camp cap cape car carbon card care casa castle cedar cell cement century chain champion
channel charitable charity chief children choice circle citizens city civil class classic clean clear cloud club coal coast coastal code
coffee cold college color command common community compass computer concept connect consolidated consumer continental control copper core
corner corporate corps country county courage creative creek crescent crest cross crown crude crystal cultural current cyber daily data
dawn day deep delta democratic desert diamond direct discovery dividend division dollar dolphin double dragon dream drilling drug dynamic
dynamics eagle earth east eastern easy echo eco economic edge education elite emerald emerging empire endeavor engine entertainment
environmental era ever excel excellence executive explorer express eye fair faith falcon family farm farmers fashion fast federation
field fighters fire fish fishing five flag flex flight flower focus force forces foreign forest fortune forum forward free freedom
freight fresh friend friends front frontier fuel full future galaxy game games garden gate gateway gem generation genesis giant glass
globe glory gold golden good grace grand great growth guard guardian guards hand happy harbor harmony harvest head heart heavy heritage
high highland holy home honor hope horizon horse hospital hub human humanitarian ice ideal image impact imperial independent index
infinity information infrastructure innovation innovative insight integrated intelligence inter interactive iron islamic island jade jet
jewelry joint joy jupiter just justice key kingdom lake land landmark large leader leading league legacy legend legion level liberation
liberty life light link lion little live living local logic long lotus love lucky luxury magic main major mar mark mars martyrs master
matrix max mega mercantile merchant merchants mercury meridian metro micro mid middle military millennium mission mobile modern money
moon morning mount mountain movement multi music mutual nation natural nature navigator navy neo neptune net new news next night noble
nord north northeast northwest southeast southwest northern nova nuclear nueva nuevo oak oasis ocean old olympic omega online open operations opportunity optical orange orient
oriental orion overseas pan paper paradise park party pay payment peace peak pearl people peoples performance petro phoenix pilot pine
pioneer planet plastic platinum plaza plus point polar police popular port precision premium press pride prime pro professional progress
prosperity pure quality quantum queen quest radio rail railway rainbow range rapid real red refinery refining regional reliance relief
republic reserve resistance resort restaurant retail revolution revolutionary rich ridge right rise rising river road rock royal ruby
safe safety sail sand santa sapphire satellite savings school sea seas secure select shield ship short silk silver simple sky small
smart social sol solar solid sound source south southern space special spirit sport sports spring square standard star stars station
stock stone storm strategic strategy stream street strong studio success sugar summit sun sunrise sunshine super support supreme sur
swift target team technical terminal terra textile tide tiger time titan top total tower town trans treasure treasury tree triangle
trinity triumph true twin ultra unique unit unity universal universe urban valley value vector venus victory view village vision vista
vita voice voyager wall war water wave way wealth welfare well west western wide wild will wind wing wings wire wise wonder work
workers world yard yellow young youth zenith zero zone
`);

/** Chinese words of trade, which stay whole where other characters become a syllable each. */
export const CHINESE_WORD =
  /股份有限公司|有限[责責]任公司|有限公司|株式[会會]社|公司|[银銀]行|集[团團]|控股|[国國][际際]|[贸貿]易|科技|[工实實][业業]|投[资資]|[发發]展|工程|船[务務]|海[运運]|[电電]子|化工|石油|[机機]械|中[国國]|香港|北京|上海|深圳|[广廣]州|大[连連]|주식회사/u;

import { rowsIn, wordsIn } from './table.ts';

/** Each row is one common name, in spellings that are too far apart for the rules of sound. */
export const nameSpellings = rowsIn(`
muhammad mohammed mohammad mohamed muhammed mohamad muhamed mohd muhd md mhd mehmet mehmed magomed mukhammad mukhamed mahamat mahamed mahomed mamadou maxamed
ahmad ahmed ahmet akhmed akhmad akhmet axmed; mahmud mahmoud mahmood mahmut mehmood makhmud
husayn hussein hussain husain husein hossein hosein hossain huseyin hussien houssein hocine khusein guseyn
hasan hassan hassane hasen hassen khasan gasan; ali aly alie cali; umar omar omer oumar amor; bakr baker bakar bekir
uthman othman osman usman ousmane otman ousman; usama osama oussama ousama usamah
yusuf yousef youssef yousuf yusef yousif yusif yosef youcef yusup; ibrahim ebrahim ibraheem brahim ibragim ibrahima
abd abdul abdel abdal abdol abdoul abdur abdus abdu abdil; abdullah abdallah abdollah abdulla abdalla abdellah abdoulaye
abu abou abo aboo abi; mustafa mostafa moustafa mustapha mostefa; khalid khaled halid halit khaleed
said saeed sayid saied saeid saiid; sayyid sayed seyed seyyed syed sayyed seyid sayid saiyid
sulayman suleiman sulaiman suleyman soleiman soliman slimane suliman sleiman; ismail esmail ismael esmaeil ismayil
qasim qassem kassem kasim ghasem qasem kassim gassem kacem; jamal gamal djamel jamel cemal; jafar jaafar gaafar cafer djaffar
rida reza ridha redha riza raza reda; mahdi mehdi; yasir yasser yaser yassir; nasir nasser naser nassir nacer
tariq tarek tarik tareq; faysal faisal feisal faycal; yahya yehia yahia; musa moussa mousa; isa issa eisa essa aissa
dawud daoud dawood daud davood davoud davut; yaqub yacoub yakub yaqoob yakup; yunus younes younis yunis younus
mansur mansour mansoor; masud massoud masoud masood mesut messaoud; nur noor nour; salih saleh; salim salem saleem selim
karim kareem kerim; rashid rasheed rachid; bashir basheer bechir bachir; muammar moammar; ramadan ramazan ramzan
fadl fazl fadhl; kazim kazem kadhim kadhem; zayd zaid zeid; sayf saif seif; uways oweis; ayman aiman eiman
murtada morteza murtaza murtadha; mujtaba mojtaba; muhsin mohsen mohsin; jawad javad cevat; qadir kader qader kadir ghader
aisha aysha ayesha aicha ayse; fatima fatma fatimah fatemeh fatema; khadija khadijah hatice; zaynab zainab zeinab zeynep
maryam mariam miriam meryem; layla leila laila leyla; din deen dine eddine uddin eddin
aleksandr alexander alexandr aleksander oleksandr alexandre aliaksandr alyaksandr olexandr aleksandar alexandru alexandros
aleksey alexei alexey aleksei oleksiy oleksii aliaksei alyaksey; andrey andrei andriy andrii andrej andrzej
sergey sergei serguei serhiy serhii sergiy siarhei syarhey sergej sergiu; dmitry dmitri dmitriy dmytro dzmitry dimitri dmitrii dimitry
vladimir volodymyr uladzimir wladimir; nikolay nikolai mykola mikalai nicolai nicolae; mikhail mykhailo mykhaylo michail mihail
yevgeny evgeny evgeniy evgeni yevgeniy yevhen yevhenii yauhen evgenii eugeny evgueni; yuri yuriy yury iurii juri youri iouri
pyotr petr petro piotr; pavel pavlo pawel; igor ihor ihar; oleg oleh aleh; olga olha volha; viktor victor wiktor viktar
grigory grigoriy hryhoriy ryhor; gennady gennadiy hennadiy henadz; georgy georgiy heorhiy giorgi; fyodor fedor fedir feodor
vasily vasiliy vasyl vasil; vyacheslav viacheslav viachaslau; konstantin kostyantyn constantin kanstantsin; artyom artem artsiom
semyon semen; kirill kyrylo kiril; vitaly vitaliy vitali; anatoly anatoliy anatol; valery valeriy valeri; vladislav vladyslav uladzislau
elena yelena olena alena jelena; ekaterina yekaterina kateryna katerina katsiaryna; natalia natalya nataliya natallia
tatiana tatyana tetiana tetyana tatsiana; svetlana svitlana sviatlana; irina iryna; yulia julia yuliya iuliia; lyudmila ludmila liudmyla
john jon; stephen steven; jeffrey geoffrey; catherine katherine kathryn katharine; sean shaun shawn; philip phillip philippe
georgios giorgos yorgos; ioannis giannis yannis; dimitrios dimitris; konstantinos kostas constantinos; nikolaos nikos
yitzhak itzhak isaac izhak; yaakov jacob yakov jakob; chaim haim hayim; benjamin binyamin benyamin; maria ma
`);

/** Each row is a name, then its short forms. */
export const nicknames = rowsIn(`
william bill billy will willy liam; robert bob bobby rob robbie bert; richard dick rick ricky rich; james jim jimmy jamie
john jack johnny; joseph joe joey; michael mike mick mickey; thomas tom tommy; charles charlie chuck; edward ed eddie ted ned
anthony tony; antonio tony tono; andrew andy drew; daniel dan danny; david dave; benjamin ben benny; samuel sam sammy
christopher chris; matthew matt; nicholas nick; stephen steve; steven steve; timothy tim; gregory greg; jeffrey jeff
kenneth ken kenny; ronald ron ronnie; donald don; lawrence larry; gerald jerry gerry; patrick pat paddy; peter pete
frederick fred freddie; henry harry hank; francis frank; raymond ray; douglas doug; joshua josh; jonathan jon; bernard bernie
theodore ted theo; philip phil; vincent vince; zachary zach; leonard len leo; albert bert; maximilian max; maksim max
elizabeth liz beth betty eliza; margaret maggie peggy meg; catherine kate cathy katie kathy; jennifer jen jenny; susan sue susie
deborah debbie deb; patricia pat patty trish; rebecca becky; victoria vicky; barbara barb; jessica jess; christine chris tina
alexander alex sasha sandy; alexandra alex sasha; alejandro alex; aleksey alex alyosha lyosha; dmitry dima; mikhail misha
vladimir volodya vova vlad; nikolay kolya; ivan vanya; yevgeny zhenya; pavel pasha; ekaterina katya; natalia natasha; maria masha
jose pepe; francisco paco pancho; ignacio nacho; jesus chuy chucho; guillermo memo; enrique quique kike; eduardo lalo
manuel manolo; rafael rafa; alberto beto; roberto beto; guadalupe lupe; giuseppe beppe peppe; johannes hans; wolfgang wolf
`);

/** So frequent that they say little about who is meant. */
export const frequentGivenNames = wordsIn(`
muhammad ahmad ali hasan husayn ibrahim abdullah umar mahmud said khalid yusuf mustafa rahman fatima
jose juan luis carlos maria jesus antonio francisco manuel jorge miguel pedro ana
john james david michael robert william richard thomas paul peter mary daniel joseph mark
aleksandr sergey vladimir andrey aleksey dmitry ivan elena olga anna jean
`);

export const givenNames = wordsIn(`
aaron adam adrian alan albert alex alice allen amanda amy andrea andrew angela ann anne anthony arthur ashley austin barbara barry
betty brandon brenda brian bruce bryan carl carol caroline charles charlotte cheryl christian christina christine christopher claire
craig cynthia dale dennis diana diane donald donna dorothy douglas dylan edward elizabeth ellen emily emma eric erik ethan eugene frank
fred gary george gerald glenn gordon grace graham gregory hannah harold harry heather helen henry howard ian jack jane janet jason
jennifer jeremy jerry jessica joan joanna joe joel jonathan jordan joshua joyce judith julie justin karen keith kelly kenneth kevin
kimberly kyle larry laura lauren lawrence leonard linda lisa louis lucy luke margaret marie marilyn martha martin matthew megan melissa
michelle nancy nathan neil nicholas nicole noah norman oliver olivia pamela patricia patrick rachel ralph randy raymond rebecca roger
ronald rose roy russell ruth ryan samantha samuel sandra sara sarah scott sharon simon sophia sophie stanley stephanie susan terry
timothy todd tony tyler victoria vincent walter wayne zachary mike bill bob tom jim tim
adriana agustin alberto alejandra alejandro alfonso alfredo alicia alvaro andres angel angelo armando arturo beatriz blanca camila camilo
carla carmen carolina cesar claudia claudio cristian cristina daniela diego edgar eduardo elias emilio enrique ernesto esteban fabian
fabio federico felipe felix fernanda fernando gabriel gabriela gerardo german gilberto gloria gonzalo guadalupe guillermo gustavo hector
hernan hugo humberto ignacio isabel jaime jairo javier joaquin josefa juana julian julio leonardo leticia lorena lucia luisa luz marco
marcos margarita mariana mario marta mateo mauricio mercedes monica nelson nicolas octavio orlando oscar pablo paola paula pilar rafael
ramon raul rene ricardo roberto rodolfo rodrigo rosa rosario ruben salvador santiago sebastian sergio silvia sofia teresa tomas
valentina veronica vicente wilson yolanda joao paulo luiz lucas marcelo bruno tiago thiago mateus juliana francisca antonia marcia
alessandro alessandra chiara davide francesca francesco giovanni giulia giuseppe lorenzo luca luigi matteo paolo salvatore stefano vincenzo
alain andre antoine camille claude francois francoise guillaume isabelle jacques jeanne julien laurent luc marc marcel michel monique
nathalie olivier pascal pierre sylvie thierry yves andreas bernd dieter florian franz friedrich gerhard hans heinz helmut jan johann
johannes josef jurgen karl klaus lukas manfred markus matthias monika petra sabine stefan ursula uwe werner wolfgang anders lars nils
olaf ole per sven johan karin ingrid hendrik pieter willem cornelis agnieszka katarzyna krzysztof malgorzata marcin marek tomasz
jakub michal jiri laszlo istvan zoltan ion gheorghe vasile dragan goran zoran milan marko nikola petar slobodan milos
anastasia anton arkady boris denis eduard galina ilya larisa leonid maksim marina nadezhda nikita nina oksana roman ruslan stanislav
stepan taras timur vadim valentin vera yaroslav bogdan
abbas abdi abdulaziz abdulrahman abdulkarim abdulkadir adel adil adnan akbar akram alaa alireza amal amer amin amina amir ammar amr anas
anwar arif asad asghar ashraf asif aziz badr bakr basil bassam bilal fadi fahd farah farhad farid faruq fathi fawzi fuad ghassan ghulam
gholam habib hadi hafiz haidar hakim hamad hamed hamid hamza hani harun hashim hatem haytham hisham huda husam idris imad iman imran
iqbal irfan jabir jalal jamil javed kamal kamel khalil latif mahir majid majed malik marwan mona muna munir murad nabil nadia nadir
naim najib nasrallah nawaf nizar osama qasim rafiq rahim rami rana rasul riad saad sabah sadiq salah salma salman sami samir samira
shahid sharif sultan taha tahir talal talib tawfiq wael wahid walid yasin zahra zakaria ziad allah ullah gul mohammadreza
ayhan burak can elif emine emre erdogan fatih hakan kemal murat orhan serkan
abhishek ajay amit anil anita anjali arjun arun ashok deepak dinesh ganesh geeta gopal krishna lakshmi mahesh manoj mohan mukesh neha pooja
prakash priya rahul raj raja rajesh rakesh ram ramesh ravi rohit sachin sandeep sanjay santosh sunil sunita suresh vijay vikram vinod
agus budi dewi putri siti sri wahyu akira haruto hiroshi kenji keiko takashi takeshi yoko yuki yumi
avraham moshe shlomo yosef eli ariel emmanuel blessing chinedu kofi kwame ngozi emeka moses amadou
anh duc dung hoa hung huong lan linh minh ngoc quang thanh thi thu thuy trang tuan
`);

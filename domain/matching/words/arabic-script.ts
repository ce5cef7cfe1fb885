import { rowsIn } from './table.ts';

/** Common words in Arabic letters, each after the Latin spelling that the other tables know it by. */
export const arabicSpellings = rowsIn(`
muhammad محمد; ahmad أحمد احمد; mahmud محمود; ali علي; hasan حسن; husayn حسين; ibrahim إبراهيم ابراهيم; umar عمر; uthman عثمان
abd عبد; abdullah عبدالله; abu أبو ابو; din دين; allah الله; rahman رحمن رحمان; rahim رحيم; aziz عزيز; karim كريم; qadir قادر
yusuf يوسف; mustafa مصطفى مصطفي; khalid خالد; said سعيد; sayyid سيد; sulayman سليمان; ismail إسماعيل اسماعيل; qasim قاسم
jamal جمال; jafar جعفر; rida رضا; mahdi مهدي; yasir ياسر; nasir ناصر; tariq طارق; faysal فيصل; yahya يحيى يحيي; musa موسى موسي
isa عيسى عيسي; dawud داود; yaqub يعقوب; yunus يونس; mansur منصور; masud مسعود; nur نور; salih صالح; salim سالم سليم; salah صلاح
rashid رشيد راشد; bashir بشير; ramadan رمضان; kazim كاظم; zayd زيد; sayf سيف; ayman أيمن ايمن; murtada مرتضى مرتضي; muhsin محسن
jawad جواد; usama أسامة اسامه; abbas عباس; adel عادل; adnan عدنان; akbar أكبر اكبر; akram أكرم; amer عامر; amin أمين امين
amir أمير امير; ammar عمار; anwar أنور انور; arif عارف; asad أسد اسد; ashraf أشرف; badr بدر; bakr بكر; bassam بسام; bilal بلال
fahd فهد; farid فريد; faruq فاروق; fuad فؤاد; ghulam غلام; habib حبيب; hadi هادي; haidar حيدر; hakim حكيم; hamad حمد
hamed حامد; hamid حميد; hamza حمزة; hani هاني; hashim هاشم; hisham هشام; idris إدريس ادريس; imad عماد; imran عمران; iqbal اقبال
jalal جلال; jamil جميل; kamal كمال; kamel كامل; khalil خليل; latif لطيف; majid مجيد; majed ماجد; malik مالك ملك; marwan مروان
munir منير; murad مراد; nabil نبيل; najib نجيب; rami رامي; riad رياض; saad سعد; sadiq صادق; salman سلمان; sami سامي; samir سمير
sharif شريف; sultan سلطان; taha طه; tahir طاهر; talal طلال; tawfiq توفيق; wael وائل; walid وليد; yasin ياسين; zakaria زكريا; ziad زياد
aisha عائشة; fatima فاطمة فاطمه; khadija خديجة; zaynab زينب; maryam مريم; layla ليلى ليلا; sara سارة سارا; amina آمنة آمنه; zahra زهرا
khan خان; shah شاه; gul گل; sheikh شيخ; haji حاجي حاج; mullah ملا; mohammadi محمدي; ahmadi احمدي; hosseini حسيني; karimi كريمي
bank بنك بانك مصرف; group مجموعة گروه; trade تجارة تجارية تجارت; international دولية دولي; industry صناعة صناعات صنايع; services خدمات
investment استثمار; foundation مؤسسة بنياد; association جمعية; national وطنية وطني; general عامة; exchange صرافة; holding قابضة
`);

kind: reviewRule
name: Periodic Review
description: Due after the period of the client's risk category.
journeyType: Periodic Review
advanceLaunchBy: 30

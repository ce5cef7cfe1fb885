kind: reviewRule
name: Periodic Review
journeyType: Periodic Review
launchJourneyIn: 36
advanceLaunchBy: 30

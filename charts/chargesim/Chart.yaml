apiVersion: v2
name: chargesim
description: An operator that simulates city-scale electric-vehicle charging
type: application
version: 0.2.0
appVersion: dev
kubeVersion: ">=1.31.0-0"
keywords: [simulation, electric-vehicles, operator]

let () = assert (Weather.Sensor.read "null" = `Offline)

;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-

(defcom com-download-file "Hands a file, as it was last saved, to your own computer." (km)
  (typein-line "Downloaded ~A" (fs:download-file (read-file-name "Download file:")))
  dis-none)

(set-comtab *zmacs-comtab* nil '(com-download-file))

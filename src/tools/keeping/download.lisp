;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

(defun download-file (file)
  "Hands FILE to your own computer, byte for byte. Returns its truename."
  (multiple-value-bind (contents plist) (read-file-contents (merge-typed-pathname (string file)))
    (let* ((truename (first plist))
           (type (send truename :type)))
      (si:download (if (typep truename 'mount-pathname)
                       (send truename :string-for-dired)
                     (string-downcase (format nil "~A~@[.~A~]" (send truename :name) (and (stringp type) type))))
                   (%decode-bytes contents 8))
      truename)))

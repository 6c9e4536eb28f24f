;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-
;;; The types of PROMPT-AND-READ that name files and hosts.

(si:define-prompt-type (:pathname) (stream prompt &key defaults (version :newest) or-nil)
  (si:prompt-for-line stream prompt
                      #'(lambda (line key)
                          (let ((name (si:trim-blanks line)))
                            (unless (and or-nil (eq key #\end) (zerop (length name)))
                              (merge-pathname-defaults name defaults nil version))))))

(si:define-prompt-abbreviation :pathname-or-nil :pathname :or-nil t)

(si:define-prompt-type (:pathname-list) (stream prompt &key defaults (version :newest))
  (si:prompt-for-list stream prompt #'(lambda (name) (merge-pathname-defaults name defaults nil version))))

(defun typed-host (name)
  (or (get-pathname-host name t)
      (sys:parse-ferror "There is no host named ~A." name)))

(si:define-prompt-type (:pathname-host :host) (stream prompt &key (default "") &allow-other-keys)
  (si:prompt-for-trimmed-line stream prompt #'(lambda (name) (typed-host (or (si:nil-if-empty name) default)))))

(si:define-prompt-type (:host-list) (stream prompt &key &allow-other-keys)
  (si:prompt-for-list stream prompt #'typed-host))
